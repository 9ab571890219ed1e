// What a period costs in advance: fees, seats and the set-up fee, through every change.
import { Decimal } from '@/lib/core/decimal';
import type { DraftLine, Step } from '@/lib/core/lines';
import { formatQuantity, roundAmount } from '@/lib/core/money';
import { type Period, toIso } from '@/lib/core/time';
import { type Charge, planLineFields } from './charge';
import type { AddedSeat, DatedTerms, PeriodFacts, RecurringItem } from './facts';
import { laterPosition, type Position, usagePosition } from './position';
import { prorate } from './proration';
import { rate } from './rating';
import { intervalOf, toRealTime, toServiceTime } from './service-time';

/** What one start, change or added seat ends and begins. */
export interface Purchase {
  ended: Charge[];
  begun: Charge[];
  /** Their discounts were given by release 1.0.0, and stay. */
  inherited?: Charge[];
}

/** A price for a whole period, and its wording. */
interface WholePrice extends Pick<DraftLine, 'description' | 'quantity' | 'unitAmount' | 'steps'> {
  exact: Decimal;
}

interface Moment {
  at: string;
  from: Position;
  /** Makes a charge's key. */
  name: string;
}

export function wholePrice({ plan, feature, price, quantity, included }: RecurringItem): WholePrice {
  const { exact, billable, steps } = rate(price, quantity, included);
  const free = Decimal(quantity).minus(billable);
  const allowance = free.gt(0) ? `, ${formatQuantity(free)} included` : '';
  const fee = quantity === '1' ? plan.name : `${quantity} × ${plan.name}`;
  return {
    exact,
    steps,
    description: feature ? `${plan.name}: ${feature.name} (${formatQuantity(quantity)}${allowance})` : fee,
    quantity: billable.toString(),
    unitAmount: price.model === 'per_unit' ? price.unit_amount : undefined,
  };
}

/** An item's line from `start` to the end of the interval, prorated unless that is all of it. */
export function advanceLine(
  item: RecurringItem,
  interval: Period,
  start: Date,
  price = wholePrice(item),
): DraftLine {
  const share = start > interval.start ? prorate(price.exact, interval, start) : null;
  return {
    ...planLineFields(item.plan),
    type: item.feature ? 'quantity' : 'plan',
    description: price.description,
    quantity: price.quantity,
    unitAmount: share ? undefined : price.unitAmount,
    feature: item.feature?.key,
    amount: share ? share.amount : roundAmount(price.exact),
    period: { start: toIso(start), end: toIso(interval.end) },
    steps: share ? [...price.steps, share.step] : price.steps,
  };
}

function chargeFor(
  facts: PeriodFacts,
  item: RecurringItem,
  { at, from, name }: Moment,
  price?: WholePrice,
): Charge {
  const interval = intervalOf(facts);
  const time = { start: toServiceTime(facts.pauses, at), end: interval.end };
  const period = { start: at, end: toIso(toRealTime(facts.pauses, interval.end)) };
  const line = { ...advanceLine(item, interval, time.start, price), period };
  const remaining = {
    ...line,
    type: 'remaining_time',
    description: `Remaining time on ${line.description}`,
  } as const;
  return {
    key: `${item.component}@${name}`,
    kind: 'advance',
    plan: item.plan,
    amount: line.amount,
    discount: 0,
    from,
    time,
    dueFrom: from,
    toLine: () => (name === '0' || (item.inherited && at <= facts.start) ? line : remaining),
  };
}

function inheritedCharges(facts: PeriodFacts, item: RecurringItem, { from, name }: Moment): Charge[] {
  return (item.inherited ?? []).map(({ description, quantity, amount, discount, at }, index) => {
    const price = { description, quantity, exact: Decimal(amount), steps: [] };
    return { ...chargeFor(facts, item, { at, from, name: `${name}-${index}` }, price), amount, discount };
  });
}

function setupCharges({ setupFee, from }: DatedTerms, time: Period): Charge[] {
  if (!setupFee) return [];
  const { plan, amount } = setupFee;
  const [quantity, unitAmount] = ['1', String(amount)];
  const steps: Step[] = [{ kind: 'units', quantity, unit_amount: unitAmount, amount: unitAmount }];
  const description = `Set-up of ${plan.name}`;
  const line: DraftLine = {
    ...planLineFields(plan),
    type: 'setup_fee',
    description,
    quantity,
    unitAmount,
    amount,
    steps,
  };
  return [
    { key: 'setup', kind: 'setup', plan, amount, discount: 0, from, time, dueFrom: from, toLine: () => line },
  ];
}

/** What remains of a charge is its amount less the rounded unused share. */
function cutShort(facts: PeriodFacts, charges: Charge[], at: string): Charge[] {
  const serviceTime = toServiceTime(facts.pauses, at);
  const running = charges.filter(({ time }) => serviceTime < time.end);
  for (const charge of running) {
    charge.cutShort = { at, serviceTime, amount: charge.amount, discount: charge.discount };
    charge.amount -= prorate(charge.amount, charge.time, serviceTime).amount;
  }
  return running;
}

/** By component: the item as it now stands, and the charges that pay for it. */
type Running = Map<string, { item: RecurringItem; charges: Charge[] }>;

/** On the same plan, a component whose amount stays the same goes on as it was billed. */
function changeTerms(facts: PeriodFacts, running: Running, terms: DatedTerms, name: string): Purchase {
  const moment = { at: terms.at, from: terms.from, name };
  const before = new Map(running);
  const [begun, inherited]: [Charge[], Charge[]] = [[], []];
  running.clear();

  for (const item of terms.items) {
    const held = before.get(item.component);
    if (held?.item.plan.key === item.plan.key && wholePrice(held.item).exact.eq(wholePrice(item).exact)) {
      running.set(item.component, { item, charges: held.charges });
      before.delete(item.component);
      continue;
    }
    const charges = item.inherited ? inheritedCharges(facts, item, moment) : [chargeFor(facts, item, moment)];
    running.set(item.component, { item, charges });
    (item.inherited ? inherited : begun).push(...charges);
  }

  const replaced = [...before.values()].flatMap(({ charges }) => charges);
  const start = toServiceTime(facts.pauses, terms.at);
  const setup = setupCharges(terms, { start, end: start });
  return { ended: cutShort(facts, replaced, terms.at), begun: [...begun, ...setup], inherited };
}

function addSeat(facts: PeriodFacts, running: Running, seat: AddedSeat, moment: Moment): Purchase {
  const held = running.get(`quantity:${seat.feature}`);
  if (!held) return { ended: [], begun: [] };
  const item = { ...held.item, quantity: Decimal(held.item.quantity).plus(1).toString() };
  const [before, after] = [wholePrice(held.item), wholePrice(item)];

  // No charge is negative. A seat that lowers a volume price replaces what the seats were billed.
  if (after.exact.lt(before.exact)) {
    const begun = [chargeFor(facts, item, moment)];
    running.set(item.component, { item, charges: [...begun] });
    return { ended: cutShort(facts, held.charges, moment.at), begun };
  }
  const charge = chargeFor(facts, item, moment, {
    description: `${item.plan.name}: ${item.feature?.name} (${seat.name})`,
    quantity: '1',
    exact: after.exact.minus(before.exact),
    steps: [...after.steps, { kind: 'already_billed', amount: before.exact.toString() }],
  });
  held.item = item;
  held.charges.push(charge);
  return { ended: [], begun: [charge] };
}

/** In order of time, and before discount. */
export function rateAdvance(facts: PeriodFacts): Purchase[] {
  const running: Running = new Map();
  const purchases = facts.terms.flatMap((terms, index) => [
    changeTerms(facts, running, terms, String(index)),
    ...terms.addedSeats.map((seat, count) => {
      const from = laterPosition(usagePosition(new Date(seat.at)), terms.from);
      return addSeat(facts, running, seat, { at: seat.at, from, name: `${index}.${count}` });
    }),
  ]);
  if (!facts.end?.creditsUnused) return purchases;
  const last = [...running.values()].flatMap(({ charges }) => charges);
  return [...purchases, { ended: cutShort(facts, last, facts.end.at), begun: [] }];
}
