import { z } from 'zod';
import { invoiceTemplates } from '@/db/schema/recurring';
import { referenceField } from '@/lib/core/fields';
import { moveToBin } from '@/lib/operation/bin';
import { listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { insertRow, newRow, updateRow } from '@/lib/operation/rows';
import { contentInput, mergeContent } from './content';
import { requireTemplate } from './find';
import { presentTemplate, templateSchema } from './schemas';

const byId = z.strictObject({ id: referenceField });
const change = { kind: 'write', permission: 'invoices:write', output: templateSchema } as const;

export const createTemplate = defineOperation({
  ...change,
  name: 'invoice_templates.create',
  summary: 'Create a template for recurring invoices',
  method: 'POST',
  path: '/invoice_templates',
  input: contentInput,
  run: async (ctx, input) =>
    presentTemplate(
      await insertRow(ctx, invoiceTemplates, { ...newRow(ctx, 'tpl'), ...mergeContent(input) }),
    ),
});

export const updateTemplate = defineOperation({
  ...change,
  name: 'invoice_templates.update',
  summary: 'Edit a template. Recurring invoices that were made from it stay as they are',
  method: 'PATCH',
  path: '/invoice_templates/{id}',
  input: contentInput.partial().extend({ id: referenceField }),
  async run(ctx, input) {
    const content = mergeContent(input, await requireTemplate(ctx, input.id));
    return presentTemplate(await updateRow(ctx, invoiceTemplates, input.id, content));
  },
});

export const deleteTemplate = defineOperation({
  ...change,
  name: 'invoice_templates.delete',
  summary: 'Delete a template',
  method: 'DELETE',
  path: '/invoice_templates/{id}',
  input: byId,
  async run(ctx, { id }) {
    const template = await requireTemplate(ctx, id);
    await moveToBin(ctx, 'invoice_template', template);
    return presentTemplate(template);
  },
});

export const getTemplate = defineOperation({
  name: 'invoice_templates.get',
  summary: 'Get a template',
  kind: 'read',
  method: 'GET',
  path: '/invoice_templates/{id}',
  permission: 'invoices:read',
  input: byId,
  output: templateSchema,
  run: async (ctx, { id }) => presentTemplate(await requireTemplate(ctx, id)),
});

export const listTemplates = defineOperation({
  name: 'invoice_templates.list',
  summary: 'List the templates for recurring invoices',
  kind: 'read',
  method: 'GET',
  path: '/invoice_templates',
  permission: 'invoices:read',
  input: z.strictObject({ ...listFields, search: searchField.describe('Part of a name.') }),
  output: listOutput(templateSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, invoiceTemplates, input, {
      where: [searchIn([invoiceTemplates.name], input.search)],
    });
    return { ...page, data: page.data.map(presentTemplate) };
  },
});
