// What an event does to grants and under a spend cap. Units are taken one at a time, as the rules speak of them.
import { least, most } from './arithmetic';
import { addMonths } from './calendar';

/** For each stretch of a period: where the counter stood at its end, and how many of its units were overage. */
function readings(stretches) {
  let counter = 0n;
  return stretches.map(({ used, allowance }) => {
    const beyond = (units) => most(units - most(allowance, 0n), 0n);
    counter += used;
    return { overage: beyond(counter) - beyond(counter - used), isFull: counter >= allowance };
  });
}

/** Whether one more unit in the stretch would be overage, there or later in its period. */
function wouldBeOverage(stretches, stretch) {
  const withOneMore = stretches.map((each) => ({
    allowance: each.allowance,
    used: each.used + (each === stretch ? 1n : 0n),
  }));
  const before = readings(stretches);
  return readings(withOneMore).some(({ overage }, index) => overage > before[index].overage);
}

/** One customer's grants and spend cap, which all their subscriptions' usage goes through. */
export class Usage {
  grants = [];
  cap = null;

  constructor(private account) {
    this.firstDay = account.now;
  }

  grant(units, expiresAt = Infinity) {
    this.grants.push({ left: units, expiresAt, createdAt: this.account.now });
  }

  leftOf({ left, expiresAt }) {
    return expiresAt > this.account.now ? left : 0;
  }

  /** The soonest to expire comes first. Late usage draws on none that was made after its own time was over. */
  #usable(madeBy) {
    return this.grants
      .filter((grant) => this.leftOf(grant) > 0 && grant.createdAt <= madeBy)
      .sort((first, second) => first.expiresAt - second.expiresAt || 0);
  }

  #draw(grants) {
    const grant = grants.find(({ left }) => left > 0);
    if (grant) grant.left -= 1;
    return grant;
  }

  /** Outside a subscription there is no allowance, and time is counted in the customer's own months. */
  addUnsubscribed({ value, at }) {
    const { firstDay, account } = this;
    let months = -4;
    while (addMonths(firstDay, months, account.zone) <= at) months += 1;
    const grants = this.#usable(addMonths(firstDay, months, account.zone));
    for (let unit = 0; unit < value; unit += 1) this.#draw(grants);
  }

  #count(meter, stretch, value) {
    const stretches = meter.stretchesOf(stretch.period);
    const grants = this.#usable(stretch.end);
    for (let unit = 0; unit < value; unit += 1) {
      const grant = grants.length > 0 && wouldBeOverage(stretches, stretch) && this.#draw(grants);
      if (grant) stretch.drawn.push(grant);
      else stretch.used += 1n;
    }
  }

  /** Whether `track` has to refuse the value. It is tried, and then undone. */
  wouldPassCap(meter, value) {
    if (this.cap === null) return false;
    const stretch = meter.current;
    const { used, period, drawn } = stretch;
    const [before, drawnBefore] = [meter.spentIn(period), drawn.length];
    this.#count(meter, stretch, value);
    const after = meter.spentIn(period);
    stretch.used = used;
    for (const grant of drawn.splice(drawnBefore)) grant.left += 1;
    return after > most(this.cap, before);
  }

  add(meter, stretch, event) {
    const before = meter.spentIn(stretch.period);
    stretch.events.push(event);
    this.#count(meter, stretch, event.value);
    this.#waive(meter, stretch, before);
  }

  /** Overage is undone first. Then grants get back what the allowance now has room for, the last drawn first. */
  void(meter, stretch, event) {
    const before = meter.spentIn(stretch.period);
    const stretches = meter.stretchesOf(stretch.period);
    stretch.events.splice(stretch.events.indexOf(event), 1);
    stretch.used -= BigInt(event.value);

    let returnable = event.value;
    for (const source of stretches.slice(stretches.indexOf(stretch))) {
      const hasRoom = () =>
        source === stretch
          ? stretch.used < 0n || !wouldBeOverage(stretches, stretch)
          : !readings(stretches)[stretches.indexOf(source)].isFull && !wouldBeOverage(stretches, stretch);
      for (; returnable > 0 && source.drawn.length > 0 && hasRoom(); returnable -= 1) {
        source.drawn.pop().left += 1;
        stretch.used += 1n;
      }
    }
    this.#waive(meter, stretch, before);
  }

  /**
   * A period's cost rises no further than the cap, and falls only once nothing is waived. The event's own stretch
   * takes up the difference, and then the others, from the last.
   */
  #waive(meter, own, before) {
    const { period } = own;
    const after = meter.spentIn(period);
    const due = most(before, least(after, this.cap ?? after));
    for (const stretch of new Set([own, ...meter.stretchesOf(period).reverse()])) {
      stretch.waived = 0n;
      const excess = meter.spentIn(period) - due;
      stretch.waived = most(least(excess, meter.costsOf(period).get(stretch)), 0n);
    }
  }
}
