import type { Customer } from '@/db/schema/customers';
import { followingPeriod } from '@/lib/billing/periods';
import { positionAt } from '@/lib/billing/position';
import type { Terms } from '@/lib/billing/terms';
import { mergeTaxes, sumTaxes } from '@/lib/billing/totals';
import { sumAmounts } from '@/lib/core/money';
import { applyBalances } from '@/lib/invoices/balance';
import { presentTotals } from '@/lib/invoices/present';
import type { PricedInvoice } from '@/lib/invoices/price';
import type { Context } from '@/lib/operation/context';
import { draftBill } from './bill';
import { loadCoupon } from './coupon';
import { describeTransition, type DraftTransition, type History, historyAfter } from './draft';
import { isOpen } from './periods';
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

/** What the invoice beside a draft's credit notes asks, once as much of them as can be is set against it. */
function dueBesideCredits({
  bill,
  waitsForPayment,
}: DraftTransition): Pick<QuoteView, 'credit_applied' | 'credit_set_aside' | 'amount_due'> {
  const { invoiced, credits, customer } = bill;
  const arriving = waitsForPayment ? 0 : sumAmounts(credits.map(({ toBalance }) => toBalance));
  const credited = { ...customer, creditBalance: customer.creditBalance + arriving };
  const { creditApplied, amountDue } = applyBalances(credited, invoiced?.total ?? 0);
  const usedAtOnce = Math.min(creditApplied, arriving);
  return {
    credit_applied: creditApplied - usedAtOnce,
    credit_set_aside: sumAmounts(credits.map(({ credit }) => credit.total)) - usedAtOnce,
    amount_due: amountDue,
  };
}

/** What a draft bills at once, exactly as its invoice or credit notes will have it. */
export function toQuote(draft: DraftTransition): QuoteView {
  const { priced, invoiced, credits, customer } = draft.bill;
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
    ...(invoiced && priced.total >= 0 && dueBesideCredits(draft)),
  };
}

/** What `terms` will bill in advance at the next renewal, with whatever is then left of the coupon. */
export async function quoteRenewal(
  ctx: Context,
  customer: Customer,
  history: History,
  terms: Terms,
): Promise<RenewalQuote> {
  const { subscription, periods } = history;
  const period = followingPeriod(subscription, periods.find(isOpen)?.facts.cadence ?? terms.plan, terms.plan);
  const addons = terms.addons.map((addon) => ({
    ...addon,
    trialEnd: addon.trialEnd && addon.trialEnd > period.start ? addon.trialEnd : null,
  }));
  const { planVersionId, quantities } = subscription;
  const target = {
    selection: { planVersionId, quantities, addons: subscription.addons },
    terms: { ...terms, addons },
  };
  const request = {
    kind: 'renewal',
    at: new Date(period.start),
    target,
    period,
    creditsUnused: false,
  } as const;

  const transition = await describeTransition(ctx, history, request, null);
  const after = historyAfter(
    ctx,
    history,
    transition,
    positionAt(period.start),
    await loadCoupon(ctx, subscription),
  );
  const { priced } = await draftBill(ctx, { customer, subscription }, after.periods.filter(isOpen));
  return { ...presentTotals(priced), at: period.start };
}
