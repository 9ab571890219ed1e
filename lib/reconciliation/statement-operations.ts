import { z } from 'zod';
import { bankStatements } from '@/db/schema/reconciliation';
import { flagField, referenceField, textField } from '@/lib/core/fields';
import { layoutSchema, presentLayout, rowErrorSchema } from '@/lib/imports/schemas';
import { readingFields } from '@/lib/imports/table/options';
import { openTable } from '@/lib/imports/table/table';
import { inTransaction } from '@/lib/operation/context';
import { listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation, fileField } from '@/lib/operation/operation';
import { addStatement, removeStatement } from './statements';
import { MAX_STATEMENT_BYTES } from './formats/statement';
import { STATEMENT_FIELDS } from './formats/table';
import { bankStatementSchema, presentStatement, presentStatementLine, statementLineSchema } from './schemas';

export const importBankStatement = defineOperation({
  name: 'bank_statements.import',
  summary: 'Import a bank statement: CSV, xlsx, OFX or CAMT.053',
  kind: 'workflow',
  method: 'POST',
  path: '/bank_statements',
  permission: 'books:write',
  upload: { maxBytes: MAX_STATEMENT_BYTES },
  input: z.strictObject({
    file: fileField,
    filename: textField(255).optional(),
    bank_account: textField(100)
      .trim()
      .min(1)
      .optional()
      .describe('The IBAN or number, for a file that does not give it.'),
    dry_run: flagField.default(false),
    ...readingFields,
  }),
  output: z.object({
    id: z
      .string()
      .nullable()
      .describe('The new statement. Null for a dry run, and for a statement with no lines.'),
    added: z.int(),
    duplicates: z.int(),
    rows: z.array(statementLineSchema).describe('The first 100 lines, as understood.'),
    errors: z.array(rowErrorSchema),
    notes: z.array(z.string()),
  }),
  async run(ctx, { file, filename, bank_account, dry_run, ...options }) {
    const { readStatement } = await import('./formats/read');
    const { errors = [], ...parsed } = await readStatement(file, options);
    const lines = parsed.lines.map((line) => ({
      ...line,
      bankAccount: line.bankAccount ?? bank_account ?? null,
    }));
    const { statement, ...counts } = await inTransaction(ctx, (tx) =>
      addStatement(tx, { ...parsed, lines }, { filename, dryRun: dry_run }),
    );
    return {
      id: statement?.id ?? null,
      ...counts,
      rows: lines.slice(0, 100).map(presentStatementLine),
      errors,
      notes: parsed.notes,
    };
  },
});

export const inspectBankStatement = defineOperation({
  name: 'bank_statements.inspect',
  summary: "See a statement's columns, and the field that each would fill",
  kind: 'read',
  method: 'POST',
  path: '/bank_statements/inspect',
  permission: 'books:write',
  upload: { maxBytes: MAX_STATEMENT_BYTES },
  input: z.strictObject({ file: fileField, ...readingFields }),
  output: z.object({
    layout: layoutSchema.nullable().describe('Null for OFX and CAMT.053, which have no columns.'),
  }),
  async run(_ctx, { file, ...options }) {
    const { isTagged } = await import('./formats/read');
    return {
      layout: isTagged(file) ? null : presentLayout(await openTable(file, STATEMENT_FIELDS, options)),
    };
  },
});

export const listBankStatements = defineOperation({
  name: 'bank_statements.list',
  summary: 'List imported bank statements',
  kind: 'read',
  method: 'GET',
  path: '/bank_statements',
  permission: 'books:read',
  input: z.strictObject(listFields),
  output: listOutput(bankStatementSchema),
  async run(ctx, input) {
    const page = await listRows(ctx, bankStatements, input);
    return { ...page, data: page.data.map(presentStatement) };
  },
});

export const removeBankStatement = defineOperation({
  name: 'bank_statements.remove',
  summary: 'Remove a statement that was imported by mistake',
  kind: 'write',
  method: 'DELETE',
  path: '/bank_statements/{id}',
  permission: 'books:write',
  movesMoney: true,
  input: z.strictObject({
    id: referenceField,
    unmatch: flagField.default(false).describe('Reverse whatever its lines were matched or posted to.'),
  }),
  output: bankStatementSchema,
  run: async (ctx, { id, unmatch }) => presentStatement(await removeStatement(ctx, id, unmatch)),
});
