import { eq, exists, gte, inArray, lt, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { customers } from '@/db/schema/customers';
import { journalEntries, type JournalEntry, journalLines } from '@/db/schema/ledger';
import { currencyField, instantOutput, referenceField } from '@/lib/core/fields';
import { sumAmounts } from '@/lib/core/money';
import { toIso } from '@/lib/core/time';
import { customerFilter } from '@/lib/customers/find';
import type { Context } from '@/lib/operation/context';
import { filterBy, searchField, searchIn } from '@/lib/operation/list';
import { rowsById, visible } from '@/lib/operation/rows';
import { accountField, presentAccount } from './account-codes';
import { causeSchema, loadCauses } from './causes';
import { dayRangeFields, toInstants } from './day-range';

export const entryFilter = z.strictObject({
  ...dayRangeFields,
  account: accountField.optional(),
  currency: currencyField.optional(),
  customer: referenceField.optional(),
  cause: referenceField.optional().describe('The id of an invoice, payment or other cause.'),
  search: searchField.describe('Part of a description.'),
});

export const entrySchema = z
  .object({
    id: z.string(),
    description: z.string(),
    cause: causeSchema,
    customer: z.string().nullable(),
    customer_name: z.string().nullable(),
    currency: z.string(),
    total: z.int().describe('Of the debits, and so of the credits.'),
    lines: z.array(
      z.object({
        account: accountField,
        account_name: z.string(),
        account_code: z.string().nullable(),
        debit: z.int(),
        credit: z.int(),
      }),
    ),
    created_at: instantOutput,
  })
  .meta({ id: 'JournalEntry' });

export type EntryView = z.output<typeof entrySchema>;

export async function entryConditions(
  ctx: Context,
  filter: z.output<typeof entryFilter>,
): Promise<(SQL | undefined)[]> {
  const { start, end } = toInstants(filter);
  const { id, createdAt, currency, customerId, causeId, description } = journalEntries;
  const linesInAccount = ctx.db
    .select()
    .from(journalLines)
    .where(
      visible(
        ctx,
        journalLines,
        eq(journalLines.entryId, id),
        filterBy(journalLines.account, filter.account),
      ),
    );
  return [
    start && gte(createdAt, start),
    end && lt(createdAt, end),
    filter.account && exists(linesInAccount),
    filterBy(currency, filter.currency),
    filterBy(causeId, filter.cause),
    await customerFilter(ctx, customerId, filter.customer),
    searchIn([description], filter.search),
  ];
}

export async function presentEntries(ctx: Context, entries: JournalEntry[]): Promise<EntryView[]> {
  const entryIds = entries.map(({ id }) => id);
  const customerIds = entries.flatMap(({ customerId }) => customerId ?? []);
  const owners = await rowsById(ctx, customers, customerIds);
  const causeOf = await loadCauses(ctx, entries);
  const stored = await ctx.db
    .select()
    .from(journalLines)
    .where(visible(ctx, journalLines, inArray(journalLines.entryId, entryIds)))
    .orderBy(journalLines.position);

  const linesOf = new Map<string, EntryView['lines']>(entryIds.map((id) => [id, []]));
  for (const { entryId, account, amount } of stored) {
    const { key, name, code } = presentAccount(ctx, accountField.parse(account));
    const sides = { debit: Math.max(amount, 0), credit: Math.max(-amount, 0) };
    linesOf.get(entryId)?.push({ account: key, account_name: name, account_code: code, ...sides });
  }
  return entries.map((entry) => {
    const lines = linesOf.get(entry.id) ?? [];
    return {
      id: entry.id,
      description: entry.description,
      cause: causeOf(entry),
      customer: entry.customerId,
      customer_name: owners.get(entry.customerId ?? '')?.name ?? null,
      currency: entry.currency,
      total: sumAmounts(lines.map(({ debit }) => debit)),
      lines,
      created_at: toIso(entry.createdAt),
    };
  });
}
