// The calendar of a subscription that a fake runs. Each fake dresses it in its own provider's fields.
import { addCalendar } from '@/lib/billing/periods';

export class RunningSubscription {
  endsWithPeriod = false;
  endedAt = null;

  /** `price` has an `amount`, an `interval` and a `count`. `bill(reason, amount, period, isPaid)` makes a bill. */
  constructor(fake, price, trialDays, bill) {
    Object.assign(this, { fake, price, bill, status: trialDays ? 'trialing' : 'active' });
    this.#begin(this.now, trialDays);
  }

  /** A test sets the fake's `now` to keep step with a sandbox's clock. */
  get now() {
    return this.fake.now ?? new Date(Math.floor(Date.now() / 1000) * 1000);
  }

  #begin(start, trialDays = 0) {
    const [count, interval] = trialDays ? [trialDays, 'day'] : [this.price.count, this.price.interval];
    this.period = { start, end: addCalendar(start, count, interval, 'UTC') };
  }

  billFirst() {
    return this.bill('start', this.status === 'trialing' ? 0 : this.price.amount, this.period, true);
  }

  /** Moves the fake's clock to the period's end, and does what falls due there. */
  renew(outcome = 'succeed') {
    this.fake.now = this.period.end;
    if (this.endsWithPeriod) return this.end();
    this.#begin(this.period.end);
    this.status = outcome === 'succeed' ? 'active' : 'past_due';
    return this.bill('renewal', this.price.amount, this.period, outcome === 'succeed');
  }

  change(price) {
    const { start, end } = this.period;
    const left = (end - this.now) / (end - start);
    const restarts = price.interval !== this.price.interval;
    const due = Math.round((restarts ? price.amount : price.amount * left) - this.price.amount * left);
    this.price = price;
    if (this.status === 'trialing') return;
    if (restarts) this.#begin(this.now);
    if (due > 0) this.bill('change', due, { start: this.now, end: this.period.end }, true);
  }

  end() {
    Object.assign(this, { status: 'canceled', endedAt: this.now });
  }
}

/** Lets a test act at the provider: `fake.withSubscription(id, (running) => running.renew())`. */
export function keepSubscriptions(fake, announce) {
  const running = new Map();
  fake.withSubscription = (id, act) => {
    const result = act(running.get(id));
    announce(id);
    return result;
  };
  return running;
}
