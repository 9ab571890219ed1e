// Every start, renewal, change and end is one transition. This works out what it bills, and writes nothing.
import type { Coupon } from '@/db/schema/catalog';
import type { Customer } from '@/db/schema/customers';
import type { Seller } from '@/db/schema/sellers';
import type { ChargeInForce, CommitmentTally, Subscription } from '@/db/schema/subscriptions';
import { type AdvanceLine, advanceLine, remainingTimeLine, setupFeeLine } from '@/lib/billing/advance-lines';
import { pricingOfLine, type PricingOf } from '@/lib/billing/taxed-amounts';
import { type AdvanceCharge, advanceCharges, type Terms } from '@/lib/billing/terms';
import { spreadDiscount } from '@/lib/billing/totals';
import { loadTerms } from '@/lib/catalog/find';
import type { DraftLine } from '@/lib/core/lines';
import type { Selection } from '@/lib/core/pricing';
import { toIso } from '@/lib/core/time';
import type { TrueUp } from '@/lib/core/usage';
import type { LineSource, OwedCredit } from '@/lib/invoices/credit-subscription';
import { creditMemo, type NetSale, priceNetSale } from '@/lib/invoices/net-sale';
import type { BillableLine } from '@/lib/invoices/price';
import type { Context } from '@/lib/operation/context';
import { requireSeller } from '@/lib/sellers/find';
import { decideUsage, type UsageEffects } from '@/lib/usage/settle';
import type { UsageTransition } from '@/lib/usage/transition';
import { closeTally, openTally, tallyUntil, trueUpLines } from './commitment';
import { couponFor, coversPlan, toDiscount } from './coupon';
import { billAddedEntities, countHeld } from './held-entities';
import { currentSpan, type NewPeriod } from './periods';
import type { Target } from './selection';
import { unusedTimeLines } from './unused-time';

export interface TransitionRequest {
  kind: 'start' | 'renewal' | 'change' | 'end';
  at: Date;
  /** Null when the subscription ends. */
  target: Target | null;
  /** Null when the current period goes on, or nothing follows it. */
  period: NewPeriod | null;
  creditUnused: boolean;
  /** A change that stands in for the renewal, and so is a billing cycle for a coupon. */
  renewsEarly?: boolean;
  /** A change that was asked for, which with automatic collection waits for its payment. */
  isPurchase?: boolean;
}

/** What applying a transition does to the subscription. Plain JSON, so that it can wait for a payment. */
export interface Outcome {
  kind: TransitionRequest['kind'];
  at: string;
  selection: Selection | null;
  period: NewPeriod | null;
  keptCharges: ChargeInForce[];
  /** Each with the position of its line on the invoice, if it has one. */
  newCharges: { charge: ChargeInForce; position: number | null }[];
  held: Record<string, number>;
  billedEntityIds: string[];
  usage: UsageEffects;
  commitment: CommitmentTally;
  /** Of the period that closes. */
  trueUp: TrueUp | null;
  /** A credit that an upgrade gives only once it is paid, since a declined one must leave nothing behind. */
  laterCredit: {
    owed: OwedCredit[];
    sources: LineSource[];
    imported?: BillableLine[];
    invoiceIds: string[];
    memo: string;
  } | null;
  opensCycle: boolean;
  usesCoupon: boolean;
}

export interface Decision extends Omit<NetSale, 'positions' | 'owed'> {
  customer: Customer;
  seller: Seller;
  usageTransition: UsageTransition;
  coupon: Coupon | null;
  outcome: Outcome;
}

export function toUsagePeriod(
  subscription: Subscription,
  period: NewPeriod | null,
): UsageTransition['nextPeriod'] {
  if (!period) return null;
  const { start, end, trial } = period;
  return { start: new Date(start), end: new Date(end), trial, number: subscription.periodNumber + 1 };
}

const sameTerms = (first: Pick<AdvanceCharge, 'component' | 'signature'>, second: typeof first): boolean =>
  first.component === second.component && first.signature === second.signature;

/** The lines for what begins: all of a new period, or the rest of this one for whatever differs. */
function openingLines(
  subscription: Subscription,
  { at, period }: TransitionRequest,
  next: AdvanceCharge[],
): AdvanceLine[] {
  if (period) {
    const span = { start: new Date(period.spanStart), end: new Date(period.end) };
    return next.map((charge) => advanceLine(charge, span, new Date(period.start)));
  }
  return next
    .filter((charge) => !subscription.billing.charges.some((inForce) => sameTerms(inForce, charge)))
    .map((charge) => remainingTimeLine(charge, currentSpan(subscription), at));
}

function setupLines(subscription: Subscription, { kind, period, target }: TransitionRequest): DraftLine[] {
  const isFirstPaidPeriod =
    period && !period.trial && (kind === 'start' || subscription.status === 'trialing');
  return isFirstPaidPeriod && target ? [setupFeeLine(target.terms.plan)] : [];
}

function toChargeInForce(line: AdvanceLine, discount: number): ChargeInForce {
  const { component, signature, label, quantity, plan, feature, period } = line;
  const amount = line.amount - discount;
  return {
    component,
    signature,
    description: label,
    quantity,
    plan,
    feature,
    ...period,
    amount,
    source: null,
  };
}

/** What another system billed for the current period. */
function importedLines({ metadata, periodNumber, billing }: Subscription): BillableLine[] {
  if (periodNumber !== 1 || !(metadata.imported_plan || metadata.stripe_subscription)) return [];
  return billing.charges
    .filter(({ source, amount }) => !source && amount > 0)
    .map(({ start, end, ...charge }) => ({
      ...charge,
      type: charge.feature ? 'quantity' : 'plan',
      period: { start, end },
      steps: [],
    }));
}

function discountsOf(
  lines: DraftLine[],
  coupon: Coupon | null,
  isCovered: (line: DraftLine) => boolean,
): Map<DraftLine, number> {
  const weighted = lines.map((line) => ({ amount: line.amount, discountable: isCovered(line) }));
  const shares = spreadDiscount(weighted, toDiscount(coupon));
  return new Map(lines.map((line, index) => [line, shares[index] ?? 0]));
}

export async function decideTransition(
  ctx: Context,
  customer: Customer,
  subscription: Subscription,
  request: TransitionRequest,
  loadedTerms?: Terms,
): Promise<Decision> {
  const { kind, at, target, period } = request;
  const from = kind === 'start' ? null : (loadedTerms ?? (await loadTerms(ctx, subscription)));
  const to = target?.terms ?? null;
  const usageTransition = {
    customer,
    subscription,
    at,
    from,
    to,
    nextPeriod: toUsagePeriod(subscription, period),
  };
  const opensCycle = kind === 'start' || kind === 'renewal' || request.renewsEarly === true;
  const [seller, coupon, usage, added, held] = await Promise.all([
    requireSeller(ctx, customer.sellerId),
    couponFor(ctx, subscription, opensCycle),
    decideUsage(ctx, usageTransition),
    billAddedEntities(ctx, subscription, from, to),
    countHeld(ctx, customer.id, to, period ? 'new' : 'current'),
  ]);

  const isFree = period ? period.trial : subscription.status === 'trialing';
  const next = to && !isFree ? advanceCharges(to, new Map(Object.entries(held))) : [];
  const opening = openingLines(subscription, request, next);
  const goesOn = (charge: ChargeInForce | AdvanceLine): boolean =>
    !period && next.some((kept) => sameTerms(kept, charge));

  // What is billed here may be credited here too, net of discount, so the discount has to come first.
  const isCovered = (line: DraftLine): boolean =>
    line.type !== 'unused_time' && coversPlan(coupon, line.plan?.key ?? (from ?? to)?.plan.key ?? '');
  const charged = [...opening, ...setupLines(subscription, request), ...added.lines, ...usage.lines];
  const earlyDiscounts = discountsOf(charged, coupon, isCovered);
  const ending = [
    ...subscription.billing.charges,
    ...added.lines.map((line) => toChargeInForce(line, earlyDiscounts.get(line) ?? 0)),
  ].filter((charge) => !goesOn(charge));
  const unused = from && request.creditUnused ? await unusedTimeLines(ctx, from, ending, at) : [];
  const ofThisPeriod = [...unused, ...added.lines, ...(period ? [] : opening)].map(({ amount }) => amount);
  const tally = from
    ? tallyUntil(subscription, from.plan, at, [...ofThisPeriod, usage.spent])
    : subscription.billing.commitment;
  const closesPeriod = period !== null || !to;
  const trueUp = from && closesPeriod ? trueUpLines(subscription, from.plan, tally) : [];

  const drafted = [...unused, ...charged, ...trueUp].filter(({ amount }) => amount !== 0);
  const lines = drafted.map((line): BillableLine => ({ ...line, discountable: isCovered(line) }));
  const sale = { currency: subscription.currency, lines, discount: toDiscount(coupon) };
  const sources = ending.flatMap(({ source }) => source ?? []);
  const imported = importedLines(subscription);
  const { positions, owed, ...net } = await priceNetSale(ctx, { customer, seller, subscription }, sale, {
    sources,
    imported,
  });
  const pricingOf: PricingOf = (line) => pricingOfLine(net.priced.lines[drafted.indexOf(line)]);

  const newCharges = [...opening, ...added.lines.filter(goesOn)].map((line) => ({
    charge: { ...toChargeInForce(line, pricingOf(line).discount), taxRates: pricingOf(line).rates },
    position: positions[drafted.indexOf(line)] ?? null,
  }));
  const waitsForPayment =
    request.isPurchase && subscription.collection === 'automatic' && net.priced.total >= 0;
  const outcome: Outcome = {
    kind,
    at: toIso(at),
    selection: target?.selection ?? null,
    period,
    keptCharges: subscription.billing.charges.filter(goesOn),
    newCharges,
    held,
    billedEntityIds: added.ids,
    usage: usage.effectsOf(pricingOf),
    commitment: period ? openTally(period.start, opening) : tally,
    trueUp: closesPeriod ? closeTally(tally, trueUp, pricingOf) : null,
    laterCredit:
      waitsForPayment && owed.length > 0
        ? {
            owed,
            sources,
            imported,
            invoiceIds: net.credits.map(({ invoiceId }) => invoiceId),
            memo: creditMemo(net.priced),
          }
        : null,
    opensCycle,
    usesCoupon: net.priced.discountTotal > 0,
  };
  return { ...net, customer, seller, usageTransition, coupon, outcome };
}
