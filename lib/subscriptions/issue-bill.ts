// Issues a bill's documents, and records them in its periods.
import type { Invoice } from '@/db/schema/invoices';
import type { Subscription, SubscriptionPeriod } from '@/db/schema/subscriptions';
import type { ChargeEntry } from '@/lib/billing/entries';
import { plansOf } from '@/lib/billing/terms';
import { loadTerms } from '@/lib/catalog/find';
import { groupBy } from '@/lib/core/group-by';
import { ownerOf } from '@/lib/customers/find';
import { issuePlannedCredits } from '@/lib/invoices/credit-subscription';
import { type InvoiceTerms, issuePriced } from '@/lib/invoices/issue';
import { creditMemo } from '@/lib/invoices/net-sale';
import type { TransactionContext } from '@/lib/operation/context';
import { raiseCustomerRevision } from '@/lib/usage/credits/grants';
import { type Bill, type Billing, draftBill } from './bill';
import { loadPeriodsToRate, savePeriods } from './periods';

/** Entries by period number. */
export type NewEntries = Record<number, ChargeEntry[]>;

/** The documents that were issued for a bill. Null where another system bills it. */
type Documents = { invoice: Invoice | null; creditNoteIds: string[] | null } | null;

/** Without `creditNoteIds`, the credit has not been given, and is left for a later bill to find. */
export function entriesOf({ moves }: Bill, documents: Documents): NewEntries {
  const recorded = moves.flatMap(({ periodNumber, entry, hasLine, position }): [number, ChargeEntry][] => {
    if (!hasLine) return [[periodNumber, entry]];
    if (!documents) return [[periodNumber, { ...entry, by: 'elsewhere' }]];
    const { invoice, creditNoteIds } = documents;
    if (invoice && position !== null)
      return [[periodNumber, { ...entry, by: 'invoice', source: { invoiceId: invoice.id, position } }]];
    return creditNoteIds ? [[periodNumber, { ...entry, by: 'credit_note', creditNoteIds }]] : [];
  });
  const byPeriod = [...groupBy(recorded, ([number]) => number)];
  return Object.fromEntries(byPeriod.map(([number, own]) => [number, own.map(([, entry]) => entry)]));
}

export function withEntries(
  periods: SubscriptionPeriod[],
  added: NewEntries,
  stale: boolean,
): SubscriptionPeriod[] {
  return periods.map((period) => ({
    ...period,
    entries: [...period.entries, ...(added[period.number] ?? [])],
    stale,
  }));
}

/** A `provisional` invoice must leave nothing behind if it is declined, so no credit note goes with it. */
export async function issueBill(
  ctx: TransactionContext,
  subscription: Subscription,
  bill: Bill,
  { reason, provisional = false }: Pick<InvoiceTerms, 'reason' | 'provisional'>,
): Promise<{ invoice: Invoice | null; entries: NewEntries }> {
  const { priced, invoiced, credits, discountName } = bill;
  const creditReason = priced.lines.some(({ type }) => type === 'unused_time')
    ? 'unused_time'
    : 'billing_error';
  const details = { reason: creditReason, memo: creditMemo(priced), automatic: true } as const;
  const notes = provisional ? null : await issuePlannedCredits(ctx, credits, details);

  const { id: subscriptionId, collection, paymentTermsDays, purchaseOrder } = subscription;
  const terms = {
    reason,
    provisional,
    subscriptionId,
    collection,
    paymentTermsDays,
    purchaseOrder,
    discountName,
  };
  const invoice = invoiced && (await issuePriced(ctx, bill, invoiced, terms));
  return {
    invoice,
    entries: entriesOf(bill, { invoice, creditNoteIds: notes?.map(({ id }) => id) ?? null }),
  };
}

/** Bills whatever is due between transitions: usage that is early or late, or a credit that waited for a payment. */
export async function billDifference(
  ctx: TransactionContext,
  subscription: Subscription,
  { reason, early }: Pick<InvoiceTerms, 'reason'> & Pick<Billing, 'early'>,
): Promise<void> {
  const [customer, periods, terms] = await Promise.all([
    ownerOf(ctx, subscription),
    loadPeriodsToRate(ctx, subscription),
    loadTerms(ctx, subscription),
  ]);
  const bill = await draftBill(ctx, { customer, subscription }, periods, { early, plans: plansOf(terms) });
  const { entries } = await issueBill(ctx, subscription, bill, { reason });
  await savePeriods(ctx, subscription, withEntries(periods, entries, bill.awaitsRefund));
  await raiseCustomerRevision(ctx, subscription.customerId);
}
