import { inArray, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { invoices } from '@/db/schema/invoices';
import { payments } from '@/db/schema/payments';
import {
  BANK_LINE_STATUSES,
  BANK_MATCH_KINDS,
  type BankStatement,
  type BankLine,
  bankMatches,
  STATEMENT_FORMATS,
} from '@/db/schema/reconciliation';
import { instantOutput } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { findRows, rowsById } from '@/lib/operation/rows';
import type { StatementLine } from './formats/statement';

export const bankStatementSchema = z
  .object({
    id: z.string(),
    filename: z.string().nullable(),
    format: z.enum(STATEMENT_FORMATS),
    first_day: z.iso.date(),
    last_day: z.iso.date(),
    added: z.int(),
    duplicates: z.int().describe('Lines that an earlier statement had brought.'),
    imported_by: z.string(),
    created_at: instantOutput,
  })
  .meta({ id: 'BankStatement' });

export type BankStatementView = z.output<typeof bankStatementSchema>;

export function presentStatement(statement: BankStatement): BankStatementView {
  const { id, filename, format, added, duplicates } = statement;
  return {
    id,
    filename,
    format,
    first_day: statement.firstDay,
    last_day: statement.lastDay,
    added,
    duplicates,
    imported_by: statement.importedBy,
    created_at: toIso(statement.createdAt),
  };
}

export const statementLineSchema = z.object({
  bank_account: z.string().nullable(),
  bank_id: z.string().nullable(),
  booked_on: z.iso.date(),
  currency: z.string(),
  amount: z.int().describe('Money in is positive.'),
  counterparty: z.string().nullable(),
  reference: z.string().nullable(),
});

export function presentStatementLine(line: StatementLine): z.output<typeof statementLineSchema> {
  const { currency, amount, counterparty, reference } = line;
  return {
    bank_account: line.bankAccount,
    bank_id: line.bankId,
    booked_on: line.bookedOn,
    currency,
    amount,
    counterparty,
    reference,
  };
}

const matchSchema = z.object({
  kind: z
    .enum(BANK_MATCH_KINDS)
    .describe('It recorded a payment, verified a waiting one, was linked to an earlier one, or was posted.'),
  amount: z.int(),
  payment: z.string().nullable(),
  invoice: z.string().nullable(),
  invoice_number: z.string().nullable(),
  account: z.string().nullable(),
  matched_by: z.string(),
});

export const bankLineSchema = statementLineSchema
  .extend({
    id: z.string(),
    status: z.enum(BANK_LINE_STATUSES).describe('Unmatched until all of it is accounted for.'),
    remaining: z.int(),
    note: z.string().nullable(),
    matches: z.array(matchSchema),
  })
  .meta({ id: 'BankLine' });

export type BankLineView = z.output<typeof bankLineSchema>;

export async function presentLines(ctx: Context, lines: BankLine[]): Promise<BankLineView[]> {
  const ids = lines.map(({ id }) => id);
  const matches = await findRows(
    ctx,
    bankMatches,
    inArray(bankMatches.lineId, ids),
    isNull(bankMatches.undoneAt),
  );
  const paid = await rowsById(
    ctx,
    payments,
    matches.flatMap(({ paymentId }) => paymentId ?? []),
  );
  const billed = await rowsById(
    ctx,
    invoices,
    [...paid.values()].map(({ invoiceId }) => invoiceId),
  );

  return lines.map((line) => ({
    ...presentStatementLine(line),
    id: line.id,
    status: line.status,
    remaining: line.remaining,
    note: line.note,
    matches: matches
      .filter(({ lineId }) => lineId === line.id)
      .map(({ kind, amount, paymentId, account, matchedBy }) => {
        const invoice = billed.get(paid.get(paymentId ?? '')?.invoiceId ?? '');
        const about = {
          payment: paymentId,
          invoice: invoice?.id ?? null,
          invoice_number: invoice?.number ?? null,
        };
        return { kind, amount, ...about, account, matched_by: matchedBy };
      }),
  }));
}

export async function presentLine(ctx: Context, line: BankLine): Promise<BankLineView> {
  const [view] = await presentLines(ctx, [line]);
  return view as BankLineView;
}
