// Plays a story through the API, plainly or by its detours.
import { expect } from 'vitest';
import { createSandbox } from '../../support/sandbox';
import { COUPONS, FEATURES, LAST_HOUR, USUAL_SEATS } from './story';

const START = Date.parse('2025-04-01T00:00:00Z');
const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const ONLY_DETOURS = ['mistake', 'free add-on', 'pause', 'invoice early'];

/** The smallest charge that is sure to go to the card. */
const LEAST_CHARGE = 100;

class Play {
  now = START;
  /** Time that pauses gave back. All that follows is so much later, as the renewal is. */
  givenBack = 0;
  /** Usage that the story really has, by feature. */
  events = [];
  scheduled = null;

  constructor(
    public box,
    public story,
  ) {}

  async open() {
    const { box, story } = this;
    for (const key of ['seats', 'licences', ...story.meters])
      await box.addFeature(key, FEATURES[key].type, FEATURES[key]);
    for (const { key, amount, ...rest } of story.plans) await box.addPlan(key, amount, rest);
    for (const months of [1, 2])
      await box.addPlan(`free${months}`, 0, { kind: 'addon', interval_count: months });
    for (const [key, coupon] of Object.entries(COUPONS)) await box.post('/coupons', { key, ...coupon });
    const pack = { key: 'pack', name: 'Pack', currency: 'USD', value: 150, amount: 700, expires_in_days: 20 };
    await box.post('/credit_packs', { ...pack, feature: story.meters[0] });
    await box.addCustomer({ taxes: story.taxes });
    const { id } = await box.subscribe('small', { quantities: { licences: 2 }, coupon: story.coupon });
    this.path = `/subscriptions/${id}`;
    for (const seat of USUAL_SEATS) await this['add seat']({ seat });
  }

  act = (verb, body?) => this.box.post(`${this.path}/${verb}`, body);
  wait = (ms) => this.box.advanceTo(new Date((this.now += ms)).toISOString());

  /** A step keeps clear of the hour itself, on which periods, days and grants end. */
  timeOf = (hour, minute = 15) => START + hour * HOUR + minute * MINUTE + this.givenBack;

  async reach(hour, minute?) {
    const ms = this.timeOf(hour, minute) - this.now;
    if (ms > 0) await this.wait(ms);
  }

  async send(event, time = this.now) {
    const events = [{ ...event, customer: 'acme', timestamp: new Date(time).toISOString() }];
    expect((await this.box.post('/usage_events', { events })).rejected).toEqual([]);
  }

  async settleInstead({ feature, entity, value, properties }) {
    const held = await this.box.post('/reservations', { customer: 'acme', feature, entity, value: 50 });
    if (held.allowed) await this.box.post(`/reservations/${held.id}/settle`, { value, properties });
    return held.allowed;
  }

  async use({ event, detour }) {
    const time = this.now;
    this.events.push(event);
    if (detour?.arrives) return { hour: detour.arrives, run: () => this.send(event, time) };
    if (detour?.reserved && (await this.settleInstead(event))) return;
    await this.send(event);
  }

  /** Every change is prorated from now and takes effect ten minutes later: by its `as_of`, or by being paid then. */
  async change({ choice, meanwhile, detour }) {
    const { box } = this;
    const request = { ...choice, addons: [], as_of: new Date(this.now).toISOString() };
    const isCharged = async () => {
      const quote = await this.act('preview_change', request);
      return quote.amount_due >= LEAST_CHARGE && quote.total > 0;
    };
    this.scheduled = choice.timing === 'period_end' ? choice : null;

    let awaited = null;
    if (detour?.payment === 'delayed' && (await isCharged())) {
      await box.addCard('requires_action');
      awaited = (await this.act('change', request)).subscription.pending_invoice;
      if (!awaited) throw new Error('The change did not wait for its payment.');
    }
    await this.wait(5 * MINUTE);
    if (meanwhile) await this.use({ event: meanwhile });
    await this.wait(5 * MINUTE);

    if (awaited) {
      const { amount_due: amount } = await box.get(`/invoices/${awaited}`);
      await box.post('/payments', { invoice: awaited, provider: 'manual', amount });
      await box.addCard('succeeds');
      return;
    }
    if (detour?.payment === 'declined' && (await isCharged())) {
      await box.addCard('declines');
      expect((await box.refusal('POST', `${this.path}/change`, request)).status).toBe(402);
      await box.addCard('succeeds');
    }
    await this.act('change', request);
  }

  async 'add seat'({ seat }) {
    await this.box.post('/customers/acme/entities', { feature: 'seats', id: seat });
  }

  async 'remove seat'({ seat }) {
    const { status } = await this.box.request('DELETE', `/customers/acme/entities/seats/${seat}`);
    expect([200, 404]).toContain(status);
  }

  async grant({ value, days }) {
    const expires_at = days && new Date(this.now - (this.now % HOUR) + days * DAY).toISOString();
    await this.box.post('/customers/acme/grants', { feature: this.story.meters[0], value, expires_at });
  }

  async 'buy pack'() {
    await this.box.post('/credit_packs/pack/purchase', { customer: 'acme' });
  }

  async cap({ amount }) {
    await this.box.patch('/customers/acme', { spend_cap: amount });
  }

  async coupon({ coupon }) {
    await this.box.patch(this.path, { coupon });
  }

  async tax({ taxes }) {
    await this.box.patch('/customers/acme', { taxes });
  }

  async mistake({ hour, event, until }) {
    const id = `mistake-${hour}`;
    await this.send({ ...event, id });
    const run = () => this.box.post('/usage_events/void', { customer: 'acme', feature: event.feature, id });
    return { hour: until, run };
  }

  /** Any change replaces a scheduled one, which is therefore asked for again. */
  async holdFreeAddon(holds) {
    const { status, interval_count: months, scheduled_change: wasScheduled } = await this.box.get(this.path);
    if (status === 'canceled') return;
    await this.act('change', { addons: holds ? [{ plan: `free${months}` }] : [], timing: 'now' });
    if (wasScheduled) await this.act('change', { ...this.scheduled, addons: [] });
  }

  async 'free add-on'({ until }) {
    await this.holdFreeAddon(true);
    return { hour: until, run: () => this.holdFreeAddon(false) };
  }

  async pause({ keepsAccess }) {
    await this.act('pause', { keep_access: keepsAccess });
    await this.wait(SECOND);
    await this.act('resume', { extend_period: true });
    this.givenBack += SECOND;
  }

  async 'invoice early'({ from }) {
    await this.box.patch('/settings/usage', { early_invoice_amounts: { USD: from } });
  }

  async end() {
    await this.act('cancel', { timing: 'now', prorate: this.story.prorate });
  }
}

function withoutDetours(steps) {
  return steps.filter(({ kind }) => !ONLY_DETOURS.includes(kind)).map((step) => ({ ...step, detour: null }));
}

/** Answers once the subscription has ended and its last late event has been billed. */
export async function play(story, { detours }) {
  const run = new Play(await createSandbox('2025-04-01', { verify: false }), story);
  await run.open();

  let waiting = [];
  const finishUpTo = async (hour) => {
    const due = waiting.filter((task) => task.hour < hour).sort((first, second) => first.hour - second.hour);
    waiting = waiting.filter((task) => !due.includes(task));
    for (const task of due) {
      await run.reach(Math.min(task.hour, LAST_HOUR + 48), 45);
      await task.run();
    }
  };
  const steps = detours ? story.steps : withoutDetours(story.steps);
  for (const step of [...steps, { kind: 'end', hour: story.endsAt }]) {
    await finishUpTo(step.hour);
    await run.reach(step.hour);
    const unfinished = await run[step.kind](step);
    if (unfinished) waiting.push(unfinished);
  }
  await finishUpTo(Infinity);
  await run.reach(LAST_HOUR + 96);
  return run;
}
