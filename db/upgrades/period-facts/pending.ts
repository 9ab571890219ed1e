// A start or a change that waits for its payment. Nothing of it touches a period until then, since it may lapse.
import { type ChargeEntry, lotsOf, netOf, takeLatest, totalOf } from '@/lib/billing/entries';
import type { PeriodFacts, PricedTerms } from '@/lib/billing/facts';
import { cadenceOf } from '@/lib/billing/periods';
import { positionAt, revisionOf } from '@/lib/billing/position';
import { ratePeriod } from '@/lib/billing/rate-period';
import { advanceItems, isBilledAsHeld, referenceTo } from '@/lib/billing/terms';
import { ratesKey } from '@/lib/billing/totals';
import { applyTransition, type HeldCoupon, type Transition } from '@/lib/billing/transition';
import { periodKey } from '@/lib/billing/windows';
import { toIso } from '@/lib/core/time';
import { type Advance, inheritAdvance, ratesOf } from './advance';
import { termsOf } from './catalog';
import { gaugeLimitsOf } from './facts';
import { type BilledPeriod, type InheritedPeriod, inheritPeriod } from './inherit';
import type { Inherited } from './offsets';
import type { OldLine, OldPending, OldSubscription } from './old-shapes';
import { oldMetersOf, pricedAsBefore, type Span } from './timeline';
import type { Upgrading } from './upgrading';

/** As `lib/subscriptions/commit.ts` reads it. `entries` and `inherited` are by period number. */
export interface PendingTransition {
  transition: Transition &
    Pick<OldPending, 'selection' | 'held'> & { addonKeys: string[]; entityIds: string[] };
  entries: Record<number, ChargeEntry[]>;
  inherited: Record<number, Inherited>;
  hasCredit: boolean;
}

/** A period as it stands while the payment is awaited. */
export interface StandingPeriod extends InheritedPeriod {
  number: number;
  billed: BilledPeriod;
}

interface Waiting {
  subscription: OldSubscription;
  pending: OldPending;
  /** Those of the invoice that is awaited. */
  lines: OldLine[];
  periods: StandingPeriod[];
  coupon: HeldCoupon | null;
}

function termsBought(
  { catalog }: Upgrading,
  { subscription, pending, lines }: Waiting,
  open: PeriodFacts | null,
): { terms: PricedTerms; entries: Advance['entries'] } {
  const to = termsOf(catalog, pending.selection);
  const trial = pending.period?.trial ?? open?.trial ?? false;
  const priced = pricedAsBefore(to, {
    held: pending.held,
    trial,
    shifts: pending.usage.finished?.shifts ?? {},
  });
  const invoiceId = subscription.pendingInvoiceId as string;
  // A seat that was added under terms that go on is one of the transition's `addedSeats`.
  const charges = pending.newCharges
    .filter(
      ({ charge }) =>
        pending.period || !pending.keptCharges.some((kept) => kept.component === charge.component),
    )
    .map(({ charge, position }) => ({
      ...charge,
      source: position === null ? null : { invoiceId, position },
    }));
  const termsIndex = pending.period || !open ? 0 : open.terms.length;
  const { items, entries } = inheritAdvance(priced.items, {
    charges,
    lines,
    termsIndex,
    isElsewhere: () => false,
  });

  const setup = lines.find(({ type }) => type === 'setup_fee');
  if (!setup) return { terms: { ...priced, items }, entries };
  const { amount, discount, position } = setup;
  const source = { invoiceId, position };
  return {
    terms: { ...priced, items, setupFee: { amount, plan: referenceTo(to.plan) } },
    entries: [
      ...entries,
      { charge: 'setup', amount, discount, rates: ratesOf(setup), by: 'inherited', source },
    ],
  };
}

function transitionOf(
  upgrading: Upgrading,
  waiting: Waiting,
  terms: PricedTerms,
): PendingTransition['transition'] {
  const { subscription, pending } = waiting;
  const { kind, at, selection, held, billedEntityIds: entityIds } = pending;
  const [from, to] = [termsOf(upgrading.catalog, subscription), termsOf(upgrading.catalog, selection)];
  const asHeld = advanceItems(from).flatMap(({ item }) =>
    kind === 'change' && isBilledAsHeld(item) ? item.feature : [],
  );
  const addedSeats = upgrading.customer.unbilledEntities
    .filter(({ id, feature }) => entityIds.includes(id) && asHeld.includes(feature))
    .map(({ feature, name, since }) => ({ feature, name, at: toIso(since) }));
  const addonKeys = to.addons.map(({ plan }) => plan.key);
  const shared = {
    kind,
    at,
    terms,
    selection,
    held,
    entityIds,
    addedSeats,
    addonKeys,
    creditsUnused: kind === 'change',
  };
  if (!pending.period) return { ...shared, period: null };

  const { spanStart: intervalStart, ...dates } = pending.period;
  const gaugeLimits = gaugeLimitsOf(oldMetersOf(upgrading, subscription, terms, new Date(at)));
  const calendar = { cadence: cadenceOf(to.plan), timezone: subscription.timezone };
  return { ...shared, period: { ...dates, ...calendar, intervalStart, gaugeLimits } };
}

/** With what the awaited invoice billed for it. */
function spanOncePaid(span: Span, { usage: { finished, corrected } }: OldPending): Span {
  if (!span.isOpen) return { ...span, ...corrected.find(({ id }) => id === span.id) };
  return {
    ...span,
    isOpen: false,
    ...(finished && { ...finished, startsAt: span.startsAt, endsAt: new Date(finished.endsAt) }),
  };
}

/** The entries that lead from what stands on one charge to a total. `billed` say where a rise was billed. */
function entriesUpTo(
  { charge, ...total }: Pick<ChargeEntry, 'charge' | 'amount' | 'discount'>,
  standing: ChargeEntry[],
  billed: Pick<ChargeEntry, 'rates' | 'source' | 'quantity'> | undefined,
): ChargeEntry[] {
  const before = totalOf(standing);
  const gap = { amount: total.amount - before.amount, discount: total.discount - before.discount };
  if (gap.amount === 0 && gap.discount === 0) return [];
  const shared = { charge, by: 'inherited', source: null } as const;
  if (netOf(gap) >= 0) {
    const { rates = [], source = null, quantity } = billed ?? {};
    return [{ ...shared, ...gap, rates, source, quantity }];
  }
  return takeLatest(lotsOf(standing), -netOf(gap)).map(({ net, rates }, index) => {
    const discount = index === 0 ? gap.discount : 0;
    return { ...shared, amount: discount - net, discount, rates };
  });
}

/** What paying adds to one period, and the offsets that it then has. */
function oncePaid(
  upgrading: Upgrading,
  { lines }: Waiting,
  billed: BilledPeriod,
  before: InheritedPeriod | null,
): { entries: ChargeEntry[]; inherited: Inherited } {
  const after = inheritPeriod(upgrading, billed);
  const earlier = Object.entries(before?.facts.inherited.offsets ?? {});
  const ofAdvance = earlier.filter(([key]) => !key.startsWith('usage:') && key !== 'true_up');
  const offsets = { ...Object.fromEntries(ofAdvance), ...after.facts.inherited.offsets };
  const inherited = { ...after.facts.inherited, offsets, closed: before?.facts.inherited.closed ?? false };

  const seatLine = lines.find(({ type }) => type === 'remaining_time');
  const charges = ratePeriod({ ...billed, facts: { ...after.facts, inherited } }, upgrading.spendCaps);
  const entries = charges.flatMap(({ key, kind, amount, discount }) => {
    const own = (all: ChargeEntry[]): ChargeEntry[] => all.filter(({ charge }) => charge === key);
    // Unused time and added seats were prorated just as they are now.
    const total = kind === 'advance' ? { amount, discount } : totalOf(own(after.entries));
    const place = own(after.entries).at(-1) ?? (seatLine && { rates: ratesOf(seatLine), source: null });
    return entriesUpTo({ charge: key, ...total }, own(before?.entries ?? []), place);
  });
  return { entries, inherited };
}

export function convertPending(upgrading: Upgrading, waiting: Waiting): PendingTransition {
  const { subscription, pending, periods, coupon } = waiting;
  const open = periods.find(({ facts }) => !facts.end);
  const bought = termsBought(upgrading, waiting, open?.facts ?? null);
  const transition = transitionOf(upgrading, waiting, bought.terms);
  const position = positionAt(upgrading.now, revisionOf(upgrading.position) + 1);
  const { current, next } = applyTransition(open?.facts ?? null, transition, position, coupon);

  const paid = new Map<number, ReturnType<typeof oncePaid>>();
  for (const period of periods.filter((one) => one === open || one.stale)) {
    const { number, billed } = period;
    const corrected = pending.usage.trueUps.find(({ periodNumber }) => periodNumber === number)?.trueUp;
    const trueUp = period === open ? pending.trueUp : (corrected ?? billed.trueUp);
    const goesOn = period === open && !next;
    const after: BilledPeriod = {
      ...billed,
      facts: period === open && current ? current : period.facts,
      spans: billed.spans.map((span) => spanOncePaid(span, pending)),
      lines: [...billed.lines, ...waiting.lines],
      advance: goesOn ? bought.entries : [],
      trueUp,
      spent: goesOn ? pending.commitment.spent : (trueUp?.spent ?? null),
    };
    paid.set(number, oncePaid(upgrading, waiting, after, period));
  }
  if (next) {
    const number = subscription.periodNumber + 1;
    const opened: BilledPeriod = {
      ...{ key: periodKey(subscription.id, number), facts: next, advance: bought.entries },
      ...{ spans: [], counters: [], lines: [], trueUp: null, committed: '0', spent: null, isInFlight: false },
    };
    paid.set(number, oncePaid(upgrading, waiting, opened, null));
  }

  // What was left off the invoice, to be netted into a credit note, is found again once that is paid.
  const leftOff = pending.laterCredit?.owed.map(({ rates }) => rates) ?? [];
  const isOnInvoice = ({ rates }: ChargeEntry): boolean => !leftOff.includes(ratesKey(rates));
  return {
    transition,
    entries: Object.fromEntries(
      [...paid].map(([number, { entries }]) => [number, entries.filter(isOnInvoice)]),
    ),
    inherited: Object.fromEntries([...paid].map(([number, { inherited }]) => [number, inherited])),
    hasCredit: pending.laterCredit !== null,
  };
}
