import type { Customer } from '@/db/schema/customers';
import type { Subscription } from '@/db/schema/subscriptions';
import { advanceLine, setupFeeLine } from '@/lib/billing/advance-lines';
import { advanceCharges, type Terms } from '@/lib/billing/terms';
import { mergeTaxes, sumTaxes } from '@/lib/billing/totals';
import { sumAmounts } from '@/lib/core/money';
import { applyBalances } from '@/lib/invoices/balance';
import { presentTotals } from '@/lib/invoices/present';
import { type PricedInvoice, priceSale } from '@/lib/invoices/price';
import type { Context } from '@/lib/operation/context';
import { requireSeller } from '@/lib/sellers/find';
import { couponFor, coversPlan, toDiscount } from './coupon';
import type { Decision } from './decide';
import { countHeld } from './held-entities';
import type { NewPeriod } from './periods';
import type { QuoteView, RenewalQuote } from './schemas';

export function emptyQuote(currency: string): QuoteView {
  const nothing = { subtotal: 0, discount_total: 0, tax: 0, total: 0, credit_applied: 0, amount_due: 0 };
  return { currency, lines: [], taxes: [], credit_set_aside: 0, ...nothing };
}

/** What an invoice of this sale would ask, once the customer's balances are applied. */
export function quoteOf(customer: Customer, priced: PricedInvoice): QuoteView {
  const { creditApplied, amountDue } = applyBalances(customer, priced.total);
  return {
    ...emptyQuote(priced.currency),
    ...presentTotals(priced),
    credit_applied: creditApplied,
    amount_due: amountDue,
  };
}

/** What the invoice beside a decision's credit notes asks, once as much of them as can be is set against it. */
function dueBesideCredits({
  invoiced,
  credits,
  customer,
  outcome,
}: Decision): Pick<QuoteView, 'credit_applied' | 'credit_set_aside' | 'amount_due'> {
  const arriving = outcome.laterCredit ? 0 : sumAmounts(credits.map(({ toBalance }) => toBalance));
  const credited = { ...customer, creditBalance: customer.creditBalance + arriving };
  const { creditApplied, amountDue } = applyBalances(credited, invoiced?.total ?? 0);
  const usedAtOnce = Math.min(creditApplied, arriving);
  return {
    credit_applied: creditApplied - usedAtOnce,
    credit_set_aside: sumAmounts(credits.map(({ credit }) => credit.total)) - usedAtOnce,
    amount_due: amountDue,
  };
}

/** What a decision bills at once, exactly as its invoice or credit notes will have it. */
export function toQuote(decision: Decision): QuoteView {
  const { priced, invoiced, credits, customer } = decision;
  const quote = { ...emptyQuote(priced.currency), ...presentTotals(priced) };
  if (invoiced === priced) return quoteOf(customer, invoiced);

  const returned = credits
    .flatMap(({ credit }) => credit.taxes)
    .map((tax) => ({ ...tax, amount: 0 - tax.amount, taxable_amount: 0 - tax.taxable_amount }));
  const taxes = mergeTaxes([...returned, ...(invoiced?.taxes ?? [])]);
  const total = sumAmounts([invoiced?.total ?? 0, ...credits.map(({ credit }) => -credit.total)]);
  return {
    ...quote,
    taxes,
    tax: sumTaxes(taxes),
    total,
    ...(invoiced && priced.total >= 0 && dueBesideCredits(decision)),
  };
}

/** What `terms` will bill in advance for a later period, with whatever coupon the subscription then has. */
export async function quoteRenewal(
  ctx: Context,
  customer: Customer,
  subscription: Subscription,
  { terms, period, endsTrial }: { terms: Terms; period: NewPeriod; endsTrial: boolean },
): Promise<RenewalQuote> {
  const [seller, coupon, held] = await Promise.all([
    requireSeller(ctx, customer.sellerId),
    couponFor(ctx, subscription, true),
    countHeld(ctx, customer.id, terms, 'new'),
  ]);
  const addons = terms.addons.map((addon) => ({
    ...addon,
    trialEnd: addon.trialEnd && addon.trialEnd > period.start ? addon.trialEnd : null,
  }));
  const span = { start: new Date(period.spanStart), end: new Date(period.end) };
  const charges = advanceCharges({ ...terms, addons }, new Map(Object.entries(held)));
  const lines = [
    ...charges.map((charge) => advanceLine(charge, span, new Date(period.start))),
    ...(endsTrial ? [setupFeeLine(terms.plan)] : []),
  ]
    .filter(({ amount }) => amount !== 0)
    .map((line) => ({ ...line, discountable: coversPlan(coupon, line.plan?.key ?? '') }));
  const sale = { currency: subscription.currency, lines, discount: toDiscount(coupon) };
  return { ...presentTotals(await priceSale(ctx, customer, seller, sale)), at: period.start };
}
