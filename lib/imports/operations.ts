import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { IMPORT_KINDS, importErrors, type ImportKind, imports } from '@/db/schema/imports';
import { invalidState } from '@/lib/core/errors';
import { flagField, referenceField } from '@/lib/core/fields';
import type { Permission } from '@/lib/core/permissions';
import { filterBy, listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation, fileField, type Operation } from '@/lib/operation/operation';
import { requireRow } from '@/lib/operation/rows';
import { IMPORTERS } from './importers';
import { finishImport, lockImport } from './run';
import { importSchema, layoutSchema, presentImport, presentLayout, rowErrorSchema } from './schemas';
import { importInput, importResultSchema, startImport } from './start';
import { MAX_FILE_BYTES } from './table/limits';
import { readingFields } from './table/options';
import { openTable } from './table/table';

export type ImportOperation<Kind extends ImportKind = ImportKind> = Operation<
  typeof importInput,
  typeof importResultSchema,
  'workflow',
  `imports.${Kind}`
>;

function importOperation<Kind extends ImportKind>(
  kind: Kind,
  noun: string,
  permission: Permission,
): ImportOperation<Kind> {
  return defineOperation({
    name: `imports.${kind}`,
    summary: `Import ${noun} from CSV or xlsx`,
    kind: 'workflow',
    method: 'POST',
    path: `/imports/${kind}`,
    permission,
    movesMoney: kind !== 'customers' && kind !== 'usage',
    upload: { maxBytes: MAX_FILE_BYTES },
    input: importInput,
    output: importResultSchema,
    run: (ctx, input) => startImport(ctx, kind, input),
  });
}

export const importCustomers = importOperation('customers', 'customers', 'customers:write');
export const importSubscriptions = importOperation(
  'subscriptions',
  'running subscriptions',
  'subscriptions:write',
);
export const importInvoices = importOperation('invoices', 'open invoices', 'invoices:write');
export const importUsage = importOperation('usage', 'usage', 'usage:write');
export const importBalances = importOperation('balances', 'credit balances', 'invoices:write');

export const inspectImport = defineOperation({
  name: 'imports.inspect',
  summary: "See a file's columns, and the field that each would fill",
  kind: 'read',
  method: 'POST',
  path: '/imports/inspect',
  permission: 'customers:write',
  upload: { maxBytes: MAX_FILE_BYTES },
  input: z.strictObject({ file: fileField, kind: z.enum(IMPORT_KINDS), ...readingFields }),
  output: layoutSchema,
  async run(_ctx, { file, kind, ...options }) {
    return presentLayout(await openTable(file, IMPORTERS[kind].fields, options));
  },
});

export const listImports = defineOperation({
  name: 'imports.list',
  summary: 'List imports',
  kind: 'read',
  method: 'GET',
  path: '/imports',
  permission: 'customers:read',
  input: z.strictObject({
    ...listFields,
    kind: z.enum(IMPORT_KINDS).optional(),
    dry_run: flagField.optional(),
  }),
  output: listOutput(importSchema),
  async run(ctx, input) {
    const where = [filterBy(imports.kind, input.kind), filterBy(imports.dryRun, input.dry_run)];
    const page = await listRows(ctx, imports, input, { where });
    return { ...page, data: page.data.map(presentImport) };
  },
});

export const getImport = defineOperation({
  name: 'imports.get',
  summary: 'Get an import and its progress',
  kind: 'read',
  method: 'GET',
  path: '/imports/{id}',
  permission: 'customers:read',
  input: z.strictObject({ id: referenceField }),
  output: importSchema,
  run: async (ctx, { id }) => presentImport(await requireRow(ctx, imports, id, 'import')),
});

export const listImportErrors = defineOperation({
  name: 'imports.list_errors',
  summary: 'List the rows that an import refused',
  kind: 'read',
  method: 'GET',
  path: '/imports/{id}/errors',
  permission: 'customers:read',
  input: z.strictObject({ ...listFields, id: referenceField, order: z.enum(['asc', 'desc']).default('asc') }),
  output: listOutput(rowErrorSchema),
  async run(ctx, input) {
    await requireRow(ctx, imports, input.id, 'import');
    return listRows(ctx, importErrors, input, {
      where: [eq(importErrors.importId, input.id)],
      sortBy: importErrors.row,
    });
  },
});

export const cancelImport = defineOperation({
  name: 'imports.cancel',
  summary: 'Stop an import, keeping the rows saved so far',
  kind: 'write',
  method: 'POST',
  path: '/imports/{id}/cancel',
  permission: 'customers:write',
  input: z.strictObject({ id: referenceField }),
  output: importSchema,
  async run(ctx, { id }) {
    const { status } = await lockImport(ctx, id);
    if (status !== 'running')
      throw invalidState(
        `This import is ${status}, so it cannot be canceled.`,
        'Only a running import can be.',
      );
    return presentImport(await finishImport(ctx, id, { status: 'canceled' }));
  },
});
