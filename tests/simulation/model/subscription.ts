import { ceiling, least, most, ONE, rounded, sum } from './arithmetic';
import { applyCoupon } from './books';
import { addDays, addMonths, timeLeft } from './calendar';
import { Meter } from './meter';
import { cost } from './prices';

/** What a choice costs ahead for a whole period. A fee whose `terms` a change leaves alone is not prorated. */
function feesOf({ plan, addon, addons, licences }, seats) {
  const itemCost = ({ price, included }, quantity) => cost(price, quantity, included);
  return [
    { type: 'plan', terms: plan.key, price: BigInt(plan.amount) * ONE },
    { type: 'plan', terms: `${addons} add-ons`, price: BigInt(addon.amount * addons) * ONE },
    {
      type: 'quantity',
      terms: `${licences} licences on ${plan.key}`,
      price: itemCost(plan.licences, licences),
    },
    { type: 'quantity', terms: `seats on ${plan.key}`, price: itemCost(plan.seats, seats) },
  ];
}

const amountOf = (lines) => sum(lines.map(({ amount }) => amount));

function lineFor({ type, terms, price }, period, from) {
  const { left, whole } = timeLeft(period, from);
  return { type, terms, amount: rounded(price * left, ONE * whole), start: from, end: period.end };
}

function unusedTime(line, at) {
  const net = line.amount - line.discount;
  const { left, whole } = timeLeft(line, at);
  const share = left > 0n ? rounded(net * left, whole) : 0n;
  return { type: 'unused_time', amount: -least(share, most(net - (line.refunded ?? 0n), 0n)) };
}

/** What is bought, for which period, and what each step from one to the next bills. */
export class Subscription {
  /** `incomplete`, `trialing`, `running`, `paused` or `canceled`. A running one's standing is in its invoices. */
  state = 'incomplete';
  meter = new Meter();
  linesInForce = [];
  /** The seats that were added since the last invoice. */
  addedSeats = [];
  scheduled = null;
  endsWithPeriod = false;

  constructor(account, { choice, collection, coupon }) {
    Object.assign(this, { account, choice, collection });
    this.setCoupon(coupon);
  }

  setCoupon(coupon) {
    const cyclesLeft = { once: 1, repeating: coupon?.cycles, forever: Infinity }[coupon?.duration] ?? 0;
    Object.assign(this, { coupon, cyclesLeft, isCycleDiscounted: false });
  }

  #couponFor(opensCycle) {
    if (opensCycle) return this.cyclesLeft > 0 ? this.coupon : null;
    return this.coupon?.percent && (this.cyclesLeft > 0 || this.isCycleDiscounted) ? this.coupon : null;
  }

  #periodFrom(anchor, count, { plan }) {
    const boundary = (nth) => (nth === 0 ? anchor : addMonths(anchor, nth * plan.months, this.account.zone));
    const start = boundary(count - 1);
    return { anchor, count, openedAt: start, start, end: boundary(count) };
  }

  start(at, trialDays) {
    const { choice } = this;
    const trialEnd = addDays(at, trialDays, this.account.zone);
    const trial = { openedAt: at, start: at, end: trialEnd, anchor: trialEnd, count: 0, isTrial: true };
    const period = trialDays > 0 ? trial : this.#periodFrom(at, 1, choice);
    this.#step({ at, choice, period, opensCycle: true, isPurchase: true });
  }

  /** At the period's end, or later when a pause or a suspension outlasted it. */
  renew(at, { isRestart = false } = {}) {
    const choice = this.scheduled ?? this.choice;
    const keepsAnchor = !isRestart && choice.plan.months === this.choice.plan.months;
    const period = keepsAnchor
      ? this.#periodFrom(this.period.anchor, this.period.count + 1, choice)
      : this.#periodFrom(at, 1, choice);
    this.#step({ at, choice, period, opensCycle: true });
  }

  isUpgrade(choice) {
    const priceOf = (priced) =>
      sum(feesOf(priced, this.account.seats.size).map(({ price }) => rounded(price, ONE)));
    if (choice.plan.months !== this.choice.plan.months) return choice.plan.months > this.choice.plan.months;
    return priceOf(choice) > priceOf(this.choice);
  }

  changeNow(at, choice) {
    const restarts = this.state !== 'trialing' && choice.plan.months !== this.choice.plan.months;
    const period = restarts ? this.#periodFrom(at, 1, choice) : null;
    this.#step({ at, choice, period, creditsUnused: true, isPurchase: true });
  }

  renewEarly(at) {
    const { choice } = this;
    const period = this.#periodFrom(at, 1, choice);
    this.#step({ at, choice, period, opensCycle: true, creditsUnused: true, isPurchase: true });
  }

  end(at, { creditsUnused = false } = {}) {
    this.account.stopRetries(this);
    this.#step({ at, choice: null, period: null, creditsUnused });
  }

  /** Call it before the seat is counted. */
  chargeForSeat(at) {
    if (this.state === 'trialing') return;
    const [before, after] = [0, 1].map((more) => feesOf(this.choice, this.account.seats.size + more).at(-1));
    const fee = { type: 'remaining_time', terms: after.terms, price: after.price - before.price };
    this.addedSeats.push({ fee, at });
  }

  /** All that was left of the period as the pause began is still to come. */
  extendPeriod(now) {
    const pause = now - this.pausedAt;
    if (pause === 0) return;
    for (const span of [this.period, ...this.linesInForce]) {
      span.start += pause;
      span.end += pause;
    }
    for (const seat of this.addedSeats) seat.at = Math.min(seat.at + pause, now);
    Object.assign(this.period, { anchor: this.period.end, count: 0 });
  }

  billLateUsage() {
    const lines = this.meter.unbilledLines();
    applyCoupon(lines, this.#couponFor(false));
    this.meter.markBilled(lines);
    this.account.bill(this, lines, {});
  }

  #allowanceAfter({ at, choice, period }) {
    const included = BigInt(choice.plan.calls.included);
    if (period || this.period.isTrial) return included;
    const { left, whole } = timeLeft(this.period, at);
    const difference = included - BigInt(this.choice.plan.calls.included);
    return this.meter.current.allowance + ceiling(difference * left, whole);
  }

  /** `promised` is each plan's commitment times the seconds for which it was in force. */
  #tally(at, lines) {
    if (!this.period || this.period.isTrial) return {};
    const { left, whole } = timeLeft(this.period, at);
    const spent = this.tally.spent + amountOf(lines);
    const promised = this.tally.promised + BigInt(this.choice.plan.commitment) * (this.tally.left - left);
    const isCommitted = this.tally.isCommitted || this.choice.plan.commitment > 0;
    return {
      spent,
      promised,
      left,
      isCommitted,
      shortfall: isCommitted ? rounded(promised, whole) - spent : 0n,
    };
  }

  #step(step) {
    const { at, choice, period, opensCycle, creditsUnused, isPurchase } = step;
    const seats = period ? this.account.activeSeats.length : this.account.seats.size;
    const fees = choice && !(period ?? this.period).isTrial ? feesOf(choice, seats) : [];
    const goesOn = (line) => !period && fees.some(({ terms }) => terms === line.terms);
    const opening = fees
      .filter(({ terms }) => period || !this.linesInForce.some((line) => line.terms === terms))
      .map((fee) => lineFor(period ? fee : { ...fee, type: 'remaining_time' }, period ?? this.period, at));
    const added = this.addedSeats.map((seat) => lineFor(seat.fee, this.period, seat.at));
    const usage = this.meter.unbilledLines();
    const charges = [...opening, ...added, ...usage];
    applyCoupon(charges, this.#couponFor(opensCycle));

    const ending = [...this.linesInForce, ...added].filter((line) => !goesOn(line));
    const credits = creditsUnused
      ? ending.map((line) => Object.assign(unusedTime(line, at), { discount: 0n }))
      : [];
    const ownUsage = usage
      .filter(({ stretch }) => stretch.period === this.period)
      .map(({ change }) => ({ amount: change }));
    const tally = this.#tally(at, [...credits, ...added, ...ownUsage, ...(period ? [] : opening)]);
    const closes = tally.isCommitted && (period || !choice);
    const trueUp = { type: 'true_up', amount: closes ? most(tally.shortfall, 0n) : 0n };
    charges.push(trueUp);
    applyCoupon(charges, this.#couponFor(opensCycle));

    const takeEffect = () => {
      this.tally = period ? { spent: amountOf(opening), promised: 0n, ...timeLeft(period, at) } : tally;
      this.meter.markBilled(usage);
      const { spent, shortfall } = tally;
      if (closes) this.period.trueUp = { commitment: spent + shortfall, spent, discount: trueUp.discount };
      this.linesInForce = [...this.linesInForce.filter(goesOn), ...opening, ...added.filter(goesOn)];
      if (opensCycle) this.#spendCycle(charges.some(({ discount }) => discount > 0n));
      this.#enter(step);
    };
    this.account.bill(this, [...credits, ...charges], { ending, isPurchase, takeEffect });
  }

  #spendCycle(isDiscounted) {
    this.isCycleDiscounted = isDiscounted;
    if (isDiscounted) this.cyclesLeft -= 1;
  }

  #enter(step) {
    const { at, choice, period } = step;
    Object.assign(this, { addedSeats: [], scheduled: null });
    if (period || !choice) this.account.releaseSeats();
    if (!choice) {
      this.state = 'canceled';
      this.meter.close(at);
      return;
    }
    const allowance = this.#allowanceAfter(step);
    Object.assign(this, { choice, period: period ?? this.period });
    this.state = this.period.isTrial ? 'trialing' : 'running';
    this.meter.open({
      start: at,
      period: this.period,
      plan: choice.plan,
      allowance,
      isFree: this.period.isTrial,
    });
  }
}
