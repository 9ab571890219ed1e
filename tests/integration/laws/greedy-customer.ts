// A customer who has only the portal, the checkout and `track`, and who notes what they are let use each day.
import { expect } from 'vitest';
import { AppError } from '@/lib/core/errors';
import { payerAt, payTestPage, placeOrder } from '../../support/checkout';
import { enterPortal } from '../../support/portal';
import { sum } from './documents';
import { ADDONS, GRACE_DAYS, PLANS } from './price-list';

const DAY = 86_400_000;
const OVERAGE_WANTED = 200;

export class GreedyCustomer {
  got = {
    days: [],
    codes: [],
    used: { calls: 0, tokens: 0 },
    usedOnTrial: { calls: 0, tokens: 0 },
    /** The rest of a period that a longer interval replaced, by the number of days served before it. */
    forfeited: new Map(),
  };
  seats = [];
  refusals = [];

  /** Customers take turns in one sandbox, whose time is `shop.now`. */
  constructor(
    public shop,
    public id,
  ) {}

  get box() {
    return this.shop.box;
  }

  async portal(verb, input = {}) {
    return (await enterPortal(this.box, { customer: this.id }))(verb, input);
  }

  /** The portal may refuse a step. Anything else that goes wrong is a failure. */
  async attempt(step) {
    try {
      await step();
      return true;
    } catch (error) {
      if (!(error instanceof AppError) || error.status >= 500) throw error;
      this.refusals.push(error.message);
      return false;
    }
  }

  async subscription() {
    const { data } = await this.box.get(`/subscriptions?customer=${this.id}&limit=1`);
    return data[0];
  }

  async act(verb, input = {}) {
    const { id } = await this.subscription();
    return this.attempt(() => this.portal(verb, { id, ...input }));
  }

  async entitlements() {
    const { data } = await this.box.get(`/customers/${this.id}/entitlements`);
    return Object.fromEntries(data.map((entitlement) => [entitlement.feature, entitlement]));
  }

  /** What the app would let them use now, or null. */
  async access() {
    const { plan, licences, ...others } = await this.entitlements();
    if (!plan?.allowed) return null;
    const addons = Object.keys(ADDONS).filter((key) => others[key]?.allowed);
    return { plan: plan.value, addons, licences: licences.limit, seats: this.seats.length };
  }

  async useAll() {
    const [{ status }, entitlements] = await Promise.all([this.subscription(), this.entitlements()]);
    const left = (feature) => entitlements[feature]?.remaining ?? 0;
    const wanted = [
      ['calls', left('calls')],
      ['calls', 1],
      ['tokens', left('tokens')],
      ['tokens', OVERAGE_WANTED],
    ];
    for (const [feature, value] of wanted.filter(([, value]) => value > 0)) {
      const { allowed } = await this.box.post('/track', { customer: this.id, feature, value });
      if (!allowed) continue;
      this.got.used[feature] += value;
      if (status === 'trialing') this.got.usedOnTrial[feature] += value;
    }
  }

  /** Stops wherever access may change, and uses all that there is. */
  async wait({ days }) {
    const until = this.shop.now + days * DAY;
    while (this.shop.now < until) {
      const [subscription, access] = await Promise.all([this.subscription(), this.access()]);
      const { status, current_period_end: renews, past_due_since: failed, addons } = subscription;
      if (days === Infinity && status === 'canceled') return;
      const graceEnds = failed ? Date.parse(failed) + GRACE_DAYS * DAY : Infinity;
      if (graceEnds <= this.shop.now) expect(access, 'access after the grace period').toBeNull();

      const turns = [renews, ...addons.map((addon) => addon.trial_end)].map(Date.parse);
      const next = Math.min(until, ...[...turns, graceEnds].filter((time) => time > this.shop.now));
      const served = access ? (next - this.shop.now) / DAY : 0;
      for (let day = 0; day < served; day += 1)
        this.got.days.push({ ...access, onTrial: status === 'trialing' });
      await this.box.advanceTo(new Date((this.shop.now = next)).toISOString());
      if (next < until) await this.useAll();
    }
  }

  async noteCode(code) {
    const { id, plan } = await this.subscription();
    this.got.codes.push({ code, plan, subscription: id });
  }

  async subscribe({ plan, code }) {
    const hasSubscribed = await this.attempt(async () => {
      const session = await this.portal('subscribe', { plan });
      const url = await placeOrder(session, { promotion_code: code });
      if (url?.includes('/pay/test/')) await payTestPage(url);
      await payerAt(session.url)('get_progress');
    });
    if (hasSubscribed && code) await this.noteCode(code);
  }

  async change({ plan, addons, licences }) {
    const [before, held] = await Promise.all([this.subscription(), this.access()]);
    const quantities = licences && { licences };
    const wanted = { plan: plan ?? before.plan, quantities, addons: addons?.map((key) => ({ plan: key })) };
    await this.act('change', wanted);

    const after = await this.subscription();
    const isLonger = PLANS[after.plan].days > PLANS[before.plan].days && before.status !== 'trialing';
    if (!held || !isLonger) return;
    const daysLeft = (Date.parse(before.current_period_end) - this.shop.now) / DAY;
    this.got.forfeited.set(this.got.days.length, { ...held, daysLeft });
  }

  cancel = () => this.act('cancel');
  reactivate = () => this.act('reactivate');
  pause = () => this.act('pause');
  resume = () => this.act('resume');
  cap = ({ amount }) => this.portal('set_spend_cap', { spend_cap: amount });
  card = ({ card }) => this.box.addCard(card, this.id);
  'buy pack' = () => this.attempt(() => this.portal('buy_pack', { pack: 'pack' }));

  async redeem({ code }) {
    if (await this.act('redeem_code', { promotion_code: code })) await this.noteCode(code);
  }

  /** The same few people come and go, so that a seat is also given back. */
  async 'add seat'() {
    const email = `user${this.seats.length}@example.com`;
    if (await this.attempt(() => this.portal('assign_seat', { feature: 'seats', email })))
      this.seats.push(email);
  }

  async 'remove seat'() {
    const id = this.seats.at(-1);
    if (id && (await this.attempt(() => this.portal('remove_seat', { feature: 'seats', id }))))
      this.seats.pop();
  }

  /** Takes all the time that is still due to them. */
  async leave() {
    if ((await this.subscription()).status === 'paused') await this.resume();
    await this.cancel();
    await this.wait({ days: Infinity });
    await this.wait({ days: 1 });
  }

  /** Money that left them, and debts that stay collectable, less the credit that they hold. */
  async paid() {
    const payments = await this.box.all(`/payments?customer=${this.id}&status=succeeded`);
    const open = await this.box.all(`/invoices?customer=${this.id}&status=open`);
    const customer = await this.box.get(`/customers/${this.id}`);
    const owed = sum(open.map((invoice) => invoice.amount_due)) + customer.carried_balance;
    return sum(payments.map(({ amount }) => amount)) + owed - customer.credit_balance;
  }
}
