import { ONE, rounded, sum } from './arithmetic';
import { Billed } from './billed';
import { addDays, addMonths } from './calendar';
import { handBack, redeem, spendOn, startsAtOnce } from './coupon';
import { feesOf } from './fees';
import { chargesDue } from './rating';

/** Keeps a record of each period. Whatever happens, it prices them all again and bills the difference. */
export class Subscription {
  /** `incomplete`, `trialing`, `running`, `paused` or `canceled`. A running one's standing is in its invoices. */
  state = 'incomplete';
  periods = [];
  billed = new Billed();
  scheduled = null;
  endsWithPeriod = false;

  constructor(account, { choice, collection, coupon }) {
    Object.assign(this, { account, choice, collection });
    this.setCoupon(coupon);
  }

  get period() {
    return this.periods.at(-1);
  }

  setCoupon(terms) {
    const { period, account } = this;
    this.coupon = terms && { ...redeem(terms, this.choice.plan), redemption: account.moment() };
    if (!this.coupon || !period || !startsAtOnce(this.coupon, period, account.now)) return;
    period.coupons.push({
      percent: terms.percent,
      from: account.moment(),
      until: period.start + period.length,
    });
  }

  #periodFrom(anchor, count, { plan: { months } }) {
    const boundary = (nth) => (nth === 0 ? anchor : addMonths(anchor, nth * months, this.account.zone));
    return { anchor, count, months, start: boundary(count - 1), end: boundary(count) };
  }

  start(at, trialDays) {
    const { choice } = this;
    const trialEnd = addDays(at, trialDays, this.account.zone);
    const trial = { start: at, end: trialEnd, anchor: trialEnd, count: 0, isTrial: true };
    const dates = trialDays > 0 ? trial : this.#periodFrom(at, 1, choice);
    this.#step({ at, choice, dates, isPurchase: true });
  }

  /** At the period's end, or later when a pause or a suspension outlasted it. */
  renew(at, { isRestart = false } = {}) {
    const choice = this.scheduled ?? this.choice;
    const keepsAnchor = !isRestart && choice.plan.months === this.choice.plan.months;
    const dates = keepsAnchor
      ? this.#periodFrom(this.period.anchor, this.period.count + 1, choice)
      : this.#periodFrom(at, 1, choice);
    this.#step({ at, choice, dates });
  }

  isUpgrade(choice) {
    const priceOf = (priced) =>
      sum(feesOf(priced, this.account.seats.size).map(({ price }) => rounded(price, ONE)));
    if (choice.plan.months !== this.choice.plan.months) return choice.plan.months > this.choice.plan.months;
    return priceOf(choice) > priceOf(this.choice);
  }

  changeNow(at, choice) {
    const restarts = this.state !== 'trialing' && choice.plan.months !== this.choice.plan.months;
    const dates = restarts ? this.#periodFrom(at, 1, choice) : null;
    this.#step({ at, choice, dates, isCredited: true, isPurchase: true });
  }

  renewEarly(at) {
    const { choice } = this;
    this.#step({ at, choice, dates: this.#periodFrom(at, 1, choice), isCredited: true, isPurchase: true });
  }

  end(at, { isCredited = false } = {}) {
    this.account.stopRetries(this);
    this.#step({ at, choice: null, dates: null, isCredited });
  }

  /** Call it once the seat is counted. */
  addSeat() {
    const { account, choice } = this;
    this.period.steps.push({ moment: account.moment(), choice, seats: account.seats.size, isNewSeat: true });
  }

  /** All that was left of the period as the pause began is still to come. */
  extendPeriod(now) {
    const { period, pausedAt, keepsAccess } = this;
    if (now === pausedAt) return;
    const end = period.end + now - pausedAt;
    period.pauses.push({ from: pausedAt, to: now, keepsAccess, anchor: period.anchor, end: period.end });
    Object.assign(period, { end, anchor: end, count: 0 });
  }

  #draft(periods) {
    const { usage } = this.account;
    const kept = this.periods;
    this.periods = periods;
    const { overageOf } = usage.allocate();
    this.periods = kept;
    const billed = this.billed.copy();
    const lines = billed.bringTo(periods.map((period) => chargesDue(period, overageOf(period), usage.caps)));
    return { billed, lines };
  }

  billDifference() {
    const { billed, lines } = this.#draft(this.periods);
    this.account.bill(this, lines, { takeEffect: () => (this.billed = billed) });
  }

  /** The periods and the coupon as a step would leave them. */
  #after({ choice, dates, isCredited = false }, moment) {
    const { account, period } = this;
    const earlier = this.periods.slice(0, -1);
    if (choice && !dates) {
      const steps = [...period.steps, { moment, choice, seats: account.seats.size }];
      return { periods: [...earlier, { ...period, steps }], coupon: this.coupon };
    }
    const closed = period ? [{ ...period, closed: { moment, isCredited } }] : [];
    if (!choice) return { periods: [...earlier, ...closed], coupon: null };

    const steps = [{ moment, choice, seats: account.activeSeats.length }];
    const next = { ...dates, opened: dates, length: dates.end - dates.start, pauses: [], steps };
    const held = period ? handBack(this.coupon, closed[0]) : this.coupon;
    const { coupons, left } = spendOn(held, next, account.zone);
    return { periods: [...earlier, ...closed, { ...next, coupons }], coupon: left };
  }

  #step(step) {
    const { at, choice, dates, isPurchase } = step;
    const moment = this.account.moment(at);
    const { periods, coupon } = this.#after(step, moment);
    const { billed, lines } = this.#draft(periods);
    const takeEffect = () => {
      if (isPurchase && this.period) moment.paid = this.account.moment();
      Object.assign(this, { periods, coupon, billed, choice: choice ?? this.choice, scheduled: null });
      if (dates || !choice) this.account.releaseSeats();
      if (!choice) this.state = 'canceled';
      else this.state = this.period.isTrial ? 'trialing' : 'running';
    };
    this.account.bill(this, lines, { isPurchase, takeEffect });
  }
}
