// What a provider has billed and collected becomes an invoice that is paid from the start. An unpaid bill never
// becomes one, so there is nothing here that could be collected a second time.
import type { Customer } from '@/db/schema/customers';
import { planLineFields } from '@/lib/billing/charge';
import type { Terms } from '@/lib/billing/terms';
import { loadTerms } from '@/lib/catalog/find';
import { type Period, toIso } from '@/lib/core/time';
import { ownerOf } from '@/lib/customers/find';
import { issuePriced } from '@/lib/invoices/issue';
import { type PricedInvoice, priceSale } from '@/lib/invoices/price';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { openPayment, recordPaymentState } from '@/lib/payments/record';
import type { PaidBill } from '@/lib/providers/native-types';
import type { Manifest, PaymentState } from '@/lib/providers/types';
import { requireSeller } from '@/lib/sellers/find';
import { resolveTaxes } from '@/lib/tax/resolve';
import type { NativeSubscription } from './guard';
import { asBilledBy, priceWholePeriod } from './price';

export interface CollectedBill extends PaidBill {
  payment: PaymentState;
}

/** For a proration, or anything else that the provider worked out itself: one line, with any tax of ours inside it. */
async function priceAsOneLine(
  ctx: Context,
  customer: Customer,
  { plan }: Terms,
  bill: { amount: number; period: Period; isChange: boolean; providerName: string },
): Promise<PricedInvoice> {
  const seller = await requireSeller(ctx, customer.sellerId);
  const rates = (await resolveTaxes(ctx, customer, seller)).ratesFor(plan.taxClass);
  const line = {
    ...planLineFields(plan),
    type: bill.isChange ? ('remaining_time' as const) : ('plan' as const),
    description: `${plan.name}, as billed by ${bill.providerName}`,
    quantity: '1',
    amount: bill.amount,
    steps: [],
    period: { start: toIso(bill.period.start), end: toIso(bill.period.end) },
    taxOverride: rates.map((rate) => ({ ...rate, inclusive: true })),
  };
  return priceSale(ctx, customer, seller, { currency: plan.currency, lines: [line] });
}

export async function recordBill(
  ctx: TransactionContext,
  manifest: Manifest,
  subscription: NativeSubscription,
  bill: CollectedBill,
): Promise<void> {
  const { payment, reason } = bill;
  const amount = payment.amount - (payment.merchantOfRecord?.tax ?? 0);
  if (payment.status !== 'succeeded' || amount <= 0) return;

  const customer = asBilledBy(manifest, await ownerOf(ctx, subscription));
  const terms = await loadTerms(ctx, subscription);
  const period = bill.period ?? {
    start: subscription.currentPeriodStart,
    end: subscription.currentPeriodEnd,
  };
  const isChange = reason === 'change';
  const whole = isChange ? null : await priceWholePeriod(ctx, customer, terms, period);
  const priced =
    whole?.total === amount
      ? whole
      : await priceAsOneLine(ctx, customer, terms, { amount, period, isChange, providerName: manifest.name });

  const parties = { customer, seller: await requireSeller(ctx, customer.sellerId) };
  const invoiceTerms = {
    reason: `subscription_${reason}`,
    subscriptionId: subscription.id,
    collection: 'automatic',
  } as const;
  const invoice = await issuePriced(ctx, parties, priced, invoiceTerms, { withBalances: false });
  const values = { provider: manifest.slug, amount, providerReference: bill.paymentReference };
  await recordPaymentState(ctx, await openPayment(ctx, invoice, values), payment);
}
