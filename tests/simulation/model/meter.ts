import { least, most, ONE, rounded, sum } from './arithmetic';
import { cost } from './prices';

/** A subscription's usage, in stretches of time that each had one plan and one allowance. */
export class Meter {
  stretches = [];

  get current() {
    return this.stretches.at(-1);
  }

  /** `used` counts the units that no grant covered, and `drawn` holds the grant of each unit that one did. */
  open(stretch) {
    this.close(stretch.start);
    const usage = { events: [], used: 0n, drawn: [], waived: 0n, billed: 0n, discount: 0n };
    this.stretches.push({ ...stretch, ...usage, end: Infinity });
  }

  close(at) {
    if (this.current) this.current.end = at;
  }

  stretchAt(instant) {
    return this.stretches.find(({ start, end }) => start <= instant && instant < end);
  }

  stretchesOf(period) {
    return this.stretches.filter((stretch) => stretch.period === period);
  }

  /** The counter carries on through a period, and a stretch costs only what its own price adds. */
  costsOf(period) {
    const costs = new Map();
    let counter = 0n;
    for (const stretch of this.stretchesOf(period)) {
      const { plan, allowance, used, waived, isFree } = stretch;
      const costAt = (units) => rounded(cost(plan.calls.price, units, most(allowance, 0n)), ONE);
      const added = costAt(counter + used) - (costs.size > 0 ? costAt(counter) : 0n);
      // A volume price can fall as usage grows, but gives back no more than that same price charged.
      const charged = sum([...costs].filter(([own]) => own.plan === plan).map(([, amount]) => amount));
      costs.set(stretch, isFree ? 0n : most(added - least(waived, most(added, 0n)), -charged));
      counter += used;
    }
    return costs;
  }

  spentIn(period) {
    return sum([...this.costsOf(period).values()]);
  }

  /**
   * The usage of the open stretch, and then what has changed in those that were billed. A closed period costs the
   * greater of its spending and its commitment, so only a change in that is billed.
   */
  unbilledLines() {
    const trueUps = new Map();
    const lines = this.stretches.map((stretch) => {
      const { period, billed, discount, end } = stretch;
      const change = this.costsOf(period).get(stretch) - billed;
      // What is taken back had its share of the discount, which was never paid.
      const isLower = change < 0n && discount > 0n;
      const freed = isLower ? least(rounded(discount * -change, billed), discount) : 0n;
      const before = trueUps.get(period) ?? period.trueUp;
      const { owed, fromTrueUp, trueUp } = againstCommitment(before, change, freed);
      trueUps.set(period, trueUp);
      const type = end === Infinity ? 'usage' : 'usage_adjustment';
      const amount = owed + freed + least(fromTrueUp, 0n);
      return { type, amount, change, discountChange: most(fromTrueUp, 0n) - freed, trueUp, stretch };
    });
    return this.current?.end === Infinity ? [lines.pop(), ...lines] : lines;
  }

  markBilled(lines) {
    for (const { stretch, change, discountChange, discount, trueUp } of lines) {
      stretch.billed += change;
      stretch.discount += discount + discountChange;
      if (trueUp) stretch.period.trueUp = trueUp;
    }
  }
}

/** Money that passes between the true-up and usage takes its share of the discount along. */
function againstCommitment(trueUp, change, freed) {
  if (!trueUp || change === 0n) return { owed: change, fromTrueUp: 0n, trueUp };
  const { commitment, spent, discount } = trueUp;
  const owed = most(commitment, spent + change) - most(commitment, spent);
  const passed = change - owed;
  let fromTrueUp = 0n;
  if (passed > 0n) fromTrueUp = rounded(discount * passed, commitment - spent);
  if (passed < 0n) fromTrueUp = -rounded(freed * -passed, -change);
  return { owed, fromTrueUp, trueUp: { commitment, spent: spent + change, discount: discount - fromTrueUp } };
}
