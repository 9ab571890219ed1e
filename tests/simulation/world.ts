import { createSandbox } from '../support/sandbox';
import { startStripeFake } from '../support/fakes/stripe';
import { instalmentActions } from './actions/instalments';
import { moneyActions } from './actions/money';
import { reservationActions } from './actions/reservations';
import { subscriptionActions } from './actions/subscription';
import { addRate, taxActions } from './actions/tax';
import { usageActions } from './actions/usage';
import { drawCatalog, drawCustomer, publishCatalog } from './catalog';
import { Account } from './model/account';
import { sum } from './model/arithmetic';
import { DAY, HOUR } from './model/calendar';
import { outcomesOf } from './outcomes';
import { Random } from './random';
import { actualStatement, describeGrants, differences, predictedStatement, readRecords } from './statements';
import { UnreliableStripe } from './unreliable-stripe';

export const ACTIONS = [
  ...subscriptionActions,
  ...usageActions,
  ...reservationActions,
  ...moneyActions,
  ...instalmentActions,
  ...taxActions,
];
const CUSTOMERS = 3;
const YEAR = 365.25 * DAY;
const STEPS_SHOWN = 12;

// Month ends, a leap day, and wall times that daylight saving will skip or repeat.
const OPENINGS = [
  '2023-12-31T12:00:00Z',
  '2024-01-29T23:30:00Z',
  '2024-02-29T05:00:00Z',
  '2025-01-30T01:30:00Z',
  '2024-10-03T05:30:00Z',
];

const iso = (instant) => new Date(instant).toISOString();

/** One seed's sandbox, and the model of it. Nothing but the seed decides what happens. */
class World {
  step = 0;
  accounts = [];
  /** The name of each action that took effect. One that was declined, refused or changed nothing answers false. */
  effects = [];
  #history = [];
  #agreed = new Map();
  #agreedGrants = new Map();
  #acting = null;

  constructor(seed) {
    this.random = new Random(seed);
    this.catalog = drawCatalog(this.random);
    this.now = Date.parse(this.random.pick(OPENINGS));
  }

  async open(fake) {
    this.box = await createSandbox(iso(this.now), { verify: false });
    this.stripe = new UnreliableStripe(this, fake);
    await this.box.post('/providers/stripe/connect', { settings: fake.settings });
    await publishCatalog(this.box, this.catalog);
    for (let number = 1; number <= CUSTOMERS; number += 1) {
      const customer = drawCustomer(this.random, number);
      const { id, zone, taxes, country, card } = customer;
      await this.box.addCustomer({
        external_id: id,
        timezone: zone,
        taxes,
        address: country && { country },
        card,
      });
      const account = new Account({ ...customer, now: this.now });
      for (const rate of customer.rates) await addRate(this, account, rate);
      this.accounts.push(account);
    }
  }

  note(text) {
    this.#history.push({ account: this.#acting, text: `${this.step} ${iso(this.now)} ${text}` });
  }

  async send(method, path, body, { mayBeDeclined = false } = {}) {
    this.note(`${method} ${path} ${JSON.stringify(body) ?? ''}`);
    const reply = await this.box.request(method, path, body);
    if (reply.status < 300 || (mayBeDeclined && reply.status === 402)) return reply.body;
    throw new Error(`The rules allow this, but it got ${reply.status} ${JSON.stringify(reply.body)}`);
  }

  /** Mostly some days on, but often the same instant, or right at the end of a period. */
  #drawTime(account) {
    const { random, now } = this;
    const end = account.subscription?.period?.end;
    const isNearEnd = end > now && end - now < 10 * DAY;
    if (isNearEnd && random.chance(15)) return end + random.pick([-1, 0, 1]);
    return now + random.pick([0, random.int(1, HOUR), random.int(1, 4 * DAY), random.int(1, 12 * DAY)]);
  }

  async #advanceTo(instant) {
    if (instant > this.now) await this.box.advanceTo(iso(instant));
    this.now = instant;
    for (const account of this.accounts) account.advanceTo(instant);
  }

  async #compare(account, { always = false } = {}) {
    const predicted = predictedStatement(account);
    if (!always && this.#agreed.get(account) === JSON.stringify(predicted)) return;
    this.#acting = account;
    const records = await readRecords(this.box, account.id);
    const found = differences(predicted, actualStatement(records));
    if (found.length > 0)
      throw new Error(`The model and the product differ on ${account.id}.\n${found.join('\n')}`);
    this.#agreed.set(account, JSON.stringify(predicted));

    // Ids are all that the model ever learns from the product.
    records.invoices.forEach(({ id }, index) => (account.books.invoices[index].id = id));
    records.payments.forEach(({ id, provider_reference: reference }, index) =>
      Object.assign(account.payments[index], { id, reference }),
    );
  }

  async #compareGrants(account, { always = false } = {}) {
    const { id, usage } = account;
    const predicted = describeGrants(usage.balances);
    if (!always && predicted === (this.#agreedGrants.get(account) ?? '')) return;
    this.#acting = account;
    const grants = await this.box.all(`/customers/${id}/grants`);
    // A pause without access keeps what has rolled over past its date, in case the time is given back.
    const inForce = grants.filter(({ expires_at: expiry }) => !expiry || Date.parse(expiry) > this.now);
    const actual = describeGrants(inForce.map(({ source, remaining }) => ({ source, left: remaining })));
    if (actual !== predicted)
      throw new Error(`The grants of ${id} have ${actual} left, and in the model ${predicted}.`);
    this.#agreedGrants.set(account, predicted);
  }

  async #compareLosses() {
    const { data } = await this.box.get('/ledger/trial_balance');
    const booked = data.find(({ key }) => key === 'payment_losses')?.closing ?? 0;
    const predicted = sum(this.accounts.map(({ books }) => books.losses));
    if (BigInt(booked) !== predicted)
      throw new Error(`The books show payment losses of ${booked}, and the model ${predicted}.`);
  }

  async takeStep() {
    this.step += 1;
    const account = this.random.pick(this.accounts);
    await this.#advanceTo(this.#drawTime(account));
    for (const each of this.accounts) await this.#compare(each);
    if (account.isAwaitingReply) return;

    this.#acting = account;
    const action = this.random.weighted(ACTIONS.filter(({ isAllowed }) => isAllowed(account)));
    const result = await action.run(this, account);
    // Whatever the action made due at once is done before anything is compared.
    if (account.hasWorkDue) await this.box.advanceTo(iso(this.now));
    account.advanceTo(this.now);
    await this.#compare(account);
    await this.#compareGrants(account);
    this.#compareWithProvider();
    if (result !== false) this.effects.push(action.name);
  }

  async audit() {
    for (const account of this.accounts) {
      await this.#compare(account, { always: true });
      await this.#compareGrants(account, { always: true });
    }
    this.#acting = null;
    await this.#compareLosses();
    this.#compareWithProvider();
    const { problems } = await this.box.post('/books/verify');
    if (problems.length > 0) throw new Error(`The books do not verify: ${JSON.stringify(problems)}`);
  }

  #compareWithProvider() {
    const charged = this.stripe.fake.all('payment_intent').map((intent) => intent.amount_received);
    const predicted = this.accounts.flatMap(({ payments }) =>
      payments.filter(({ card }) => card === 'stripe'),
    );
    const [taken, owed] = [charged, predicted.map(({ amount }) => amount)].map((all) =>
      all.map(String).sort().join(),
    );
    if (taken !== owed) throw new Error(`The provider took ${taken}, and the model charged ${owed}.`);
  }

  lastSteps() {
    const theirs = this.#history.filter(({ account }) => account === this.#acting);
    return theirs.slice(-STEPS_SHOWN).map(({ text }) => text);
  }
}

/** Runs one seed, and throws at the first cent of difference. A shorter run is the beginning of a longer one. */
export async function simulate({ seed, years, plant = async (_world) => {} }) {
  const world = new World(seed);
  const fake = await startStripeFake();
  const opening = world.now;
  try {
    await world.open(fake);
    await plant(world);
    while (world.now < opening + years * YEAR) await world.takeStep();
    await world.audit();
  } catch (cause) {
    const where = `Seed ${seed} failed at step ${world.step}, ${iso(world.now)}.`;
    const replay = `Replay it with: npm run simulate -- --seed ${seed} --years ${Math.ceil(years)}`;
    throw new Error([where, cause.message, ...world.lastSteps(), replay].join('\n'), { cause });
  } finally {
    await fake.stop();
  }
  return {
    customerYears: (CUSTOMERS * (world.now - opening)) / YEAR,
    actions: world.effects,
    outcomes: world.accounts.flatMap(outcomesOf),
    statements: world.accounts.map(predictedStatement),
  };
}
