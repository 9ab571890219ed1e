import { and, eq, gte, inArray, isNull, notExists, type SQL, sql } from 'drizzle-orm';
import { customers } from '@/db/schema/customers';
import { invoices } from '@/db/schema/invoices';
import { payments } from '@/db/schema/payments';
import { type BankLine, bankMatches } from '@/db/schema/reconciliation';
import { addMilliseconds, DAY_MS, earliestOf } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { visible } from '@/lib/operation/rows';
import type { Candidate } from './suggest';

/** How long before the bank booked it a payment may have been recorded by hand. */
const RECORDED_EARLY_MS = 30 * DAY_MS;

const ABOUT_INVOICE = {
  invoice: invoices.id,
  number: invoices.number,
  transferReference: invoices.transferReference,
  customer: customers.id,
  customerName: customers.name,
  currency: invoices.currency,
};

/** All that these lines could be matched to, oldest first. */
export async function loadCandidates(ctx: Context, lines: BankLine[]): Promise<Candidate[]> {
  const open = lines.filter(({ status, remaining }) => status === 'unmatched' && remaining > 0);
  const earliest = earliestOf(open.map(({ bookedOn }) => new Date(bookedOn)));
  if (!earliest) return [];
  const itsCustomer: SQL = visible(ctx, customers, eq(customers.id, invoices.customerId));

  const owed = await ctx.db
    .select({ ...ABOUT_INVOICE, payment: sql<null>`null`, amount: invoices.amountDue })
    .from(invoices)
    .innerJoin(customers, itsCustomer)
    .where(visible(ctx, invoices, inArray(invoices.status, ['open', 'uncollectible'])))
    .orderBy(invoices.id);

  const itsMatch = ctx.db
    .select({ id: bankMatches.id })
    .from(bankMatches)
    .where(visible(ctx, bankMatches, eq(bankMatches.paymentId, payments.id), isNull(bankMatches.undoneAt)));
  const byHand = and(eq(payments.provider, 'manual'), eq(payments.status, 'succeeded'));
  const recorded = await ctx.db
    .select({ ...ABOUT_INVOICE, payment: payments.id, amount: payments.amount })
    .from(payments)
    .innerJoin(invoices, visible(ctx, invoices, eq(invoices.id, payments.invoiceId)))
    .innerJoin(customers, itsCustomer)
    .where(
      visible(
        ctx,
        payments,
        byHand,
        gte(payments.succeededAt, addMilliseconds(earliest, -RECORDED_EARLY_MS)),
        notExists(itsMatch),
      ),
    )
    .orderBy(payments.id);
  return [...recorded, ...owed];
}
