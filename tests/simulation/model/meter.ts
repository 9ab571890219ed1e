import { least, most, ONE, rounded, sum } from './arithmetic';
import { cost } from './prices';

const usedIn = (stretch) => sum(stretch.events.map(({ value }) => BigInt(value)));

/** A subscription's usage, in stretches of time that each had one plan and one allowance. */
export class Meter {
  stretches = [];

  get current() {
    return this.stretches.at(-1);
  }

  open(stretch) {
    this.close(stretch.start);
    this.stretches.push({ ...stretch, end: Infinity, events: [], billed: 0n, discount: 0n });
  }

  close(at) {
    if (this.current) this.current.end = at;
  }

  stretchAt(instant) {
    return this.stretches.find(({ start, end }) => start <= instant && instant < end);
  }

  /** The counter carries on through a period, and a stretch costs only what its own price adds. */
  #costOf(stretch) {
    if (stretch.isFree) return 0n;
    const earlier = this.stretches
      .slice(0, this.stretches.indexOf(stretch))
      .filter(({ period }) => period === stretch.period);
    const costAt = (counter) =>
      rounded(cost(stretch.plan.calls.price, counter, most(stretch.allowance, 0n)), ONE);
    const before = sum(earlier.map(usedIn));
    const added = costAt(before + usedIn(stretch)) - (earlier.length > 0 ? costAt(before) : 0n);
    // A volume price can fall as usage grows, but gives back no more than that same price charged.
    const charged = sum(earlier.filter(({ plan }) => plan === stretch.plan).map((own) => this.#costOf(own)));
    return most(added, -charged);
  }

  /** The usage of the open stretch, and then what has changed in those that were billed. */
  unbilledLines() {
    const lines = this.stretches.map((stretch) => {
      const { billed, discount, end } = stretch;
      const change = this.#costOf(stretch) - billed;
      // What is taken back had its share of the discount, which was never paid.
      const isLower = change < 0n && discount > 0n;
      const returned = isLower ? least(rounded(discount * -change, billed), discount) : 0n;
      const type = end === Infinity ? 'usage' : 'usage_adjustment';
      return { type, amount: change + returned, change, returned, stretch };
    });
    return this.current?.end === Infinity ? [lines.pop(), ...lines] : lines;
  }

  markBilled(lines) {
    for (const { stretch, change, returned, discount } of lines) {
      stretch.billed += change;
      stretch.discount += discount - returned;
    }
  }
}
