// Law 2. March and April are billed, an operator forgives parts of that, and then the charges fall. Each must end at
// what it still costs less what was forgiven of it, and never below 0. The figures are such that nothing is rounded.
import { expect, onTestFinished, test } from 'vitest';
import { at, perUnit } from '../../support/api-client';
import { deliverWebhooks } from '../../support/checkout';
import { startStripeFake } from '../../support/fakes/stripe';
import { createSandbox } from '../../support/sandbox';
import { documentsOf, expectNoTaxOverReturned, expectSoundBooks, netBilled, sum } from './documents';
import { holdLaw, lawSeeds, randomFor } from './seeds';

const APRIL_DAYS = 30;
const UNIT_PRICE = 20;
const METERS = ['calls', 'tokens'];
const PLANS = { large: { fee: 12_000, seat: 1200 }, small: { fee: 3000, seat: 600 } };
const SEATS = 3;

const vat = (percent) => ({ taxes: percent ? [{ name: 'VAT', percent }] : [] });
const april = (day) => at(`2025-04-${day}`);

function drawStory(random) {
  const byCard = random.chance(50);
  const rate = () => random.pick([null, '10', '21']);
  const events = ['2025-03-10', '2025-03-20', '2025-04-03', '2025-04-06'].flatMap((date) =>
    METERS.map((feature) => ({ id: `${feature}-${date}`, date, feature, value: random.int(5, 200) })),
  );
  const kinds = byCard
    ? ['credit', 'credit a line', 'refund', 'refund', 'lose a dispute']
    : ['credit', 'credit a line', 'void', 'write off', 'pay a part', 'pay a part', 'refund'];
  const forgiving = Array.from({ length: random.int(2, 6) }, () => ({
    kind: random.pick(kinds),
    invoice: random.int(0, 11),
    line: random.int(0, 11),
    percent: random.pick([100, random.int(1, 99), random.int(1, 99)]),
  }));
  const falling = [11, 13, 15, 17, 19, 21, 23].map((day) => {
    const kind = random.pick(['void usage', 'void usage', 'void usage', 'downgrade', 'change tax']);
    return { day, kind, event: random.pick(events).id, rate: rate() };
  });
  const ending = [
    { day: 25, kind: 'cancel' },
    { day: 27, kind: 'void usage', event: random.pick(events).id },
  ];
  return {
    byCard,
    events,
    rates: [rate(), rate()],
    percentOff: random.pick([0, 25, 50]),
    invoicesEarly: random.chance(60),
    steps: [...forgiving, ...falling, ...ending],
  };
}

async function billTwoMonths({ byCard, events, rates, percentOff, invoicesEarly }) {
  const box = await createSandbox('2025-03-01', { verify: false });
  await box.addFeature('seats', 'entity');
  for (const feature of METERS) await box.addFeature(feature, 'metered');
  const meters = METERS.map((feature) => ({ feature, overage: 'charge', price: perUnit(UNIT_PRICE) }));
  for (const [key, { fee, seat }] of Object.entries(PLANS))
    await box.addPlan(key, fee, { items: [{ feature: 'seats', price: perUnit(seat) }, ...meters] });
  if (percentOff) await box.post('/coupons', { key: 'off', percent: `${percentOff}`, duration: 'forever' });
  if (invoicesEarly) await box.patch('/settings/usage', { early_invoice_amounts: { USD: 1500 } });
  await box.addCustomer({ card: null, ...vat(rates[0]) });

  const fake = byCard ? await startStripeFake() : null;
  if (fake) {
    onTestFinished(() => fake.stop());
    await box.post('/providers/stripe/connect', { settings: fake.settings });
    await box.post('/customers/acme/payment_methods', { provider: 'stripe', token: fake.addCard().id });
  }
  const { id } = await box.subscribe('large', {
    quantities: { seats: SEATS },
    coupon: percentOff ? 'off' : undefined,
    ...(!byCard && { collection: 'invoice', payment_terms_days: 90 }),
  });
  for (const { date, ...event } of events) {
    await box.advanceTo(date);
    if (date === '2025-03-20') await box.patch('/customers/acme', vat(rates[1]));
    await box.post('/track', { customer: 'acme', ...event });
  }
  await box.advanceTo('2025-04-08');
  return { box, fake, path: `/subscriptions/${id}` };
}

/** An operator's attempt, which may be refused: a paid invoice cannot be voided, for example. */
async function forgive({ box, fake }, step) {
  const invoices = await box.invoices();
  const invoice = invoices[step.invoice % invoices.length];
  const line = invoice.lines[step.line % invoice.lines.length];
  const [payment] = await box.all(`/payments?invoice=${invoice.id}`);
  const part = (amount) => Math.ceil((amount * step.percent) / 100);
  const attempt = async (path, body = {}) =>
    expect((await box.request('POST', path, body)).status).toBeLessThan(500);
  const credit = (rest) => attempt('/credit_notes', { invoice: invoice.id, reason: 'goodwill', ...rest });

  const actions = {
    credit: () => credit({ amount: part(invoice.total - invoice.amount_credited) }),
    'credit a line': () =>
      credit({ lines: [{ line: line.position, amount: part(line.amount - line.discount) }] }),
    void: () => attempt(`/invoices/${invoice.id}/void`),
    'write off': () => attempt(`/invoices/${invoice.id}/write_off`),
    'pay a part': () =>
      attempt('/payments', { invoice: invoice.id, provider: 'manual', amount: part(invoice.amount_due) }),
    refund: () =>
      payment &&
      attempt(`/payments/${payment.id}/refund`, { amount: part(payment.amount - payment.amount_refunded) }),
    async 'lose a dispute'() {
      if (!payment || (await box.all('/disputes')).some((dispute) => dispute.payment === payment.id)) return;
      await fake.dispute(payment.provider_reference);
      await fake.dispute(payment.provider_reference, 'lost');
      await deliverWebhooks(box, fake);
    },
  };
  await actions[step.kind]();
}

/** By charge, such as `calls 03`, as the documents show it. */
async function readForgiven(box) {
  const notes = await box.all('/credit_notes');
  const forgiven = {};
  for (const invoice of await box.invoices()) {
    const credited = notes.filter((note) => note.invoice === invoice.id).flatMap(({ lines }) => lines);
    for (const line of invoice.lines) {
      const own = credited.filter((credit) => credit.line === line.position).map(({ amount }) => amount);
      const charge = `${line.feature ?? 'fee'} ${line.period_start.slice(5, 7)}`;
      const amount = invoice.status === 'void' ? line.amount - line.discount : sum(own);
      forgiven[charge] = (forgiven[charge] ?? 0) + amount;
    }
  }
  return forgiven;
}

async function lower({ box, path }, { day, kind, event, rate }) {
  await box.advanceTo(april(day));
  const actions = {
    'void usage': () =>
      box.request('POST', '/usage_events/void', {
        customer: 'acme',
        feature: event?.split('-')[0],
        id: event,
      }),
    downgrade: () => box.post(`${path}/change`, { plan: 'small', timing: 'now' }),
    'change tax': () => box.patch('/customers/acme', vat(rate)),
    cancel: () => box.post(`${path}/cancel`, { timing: 'now', prorate: true }),
  };
  await actions[kind]();
}

/** What each charge costs in the end, from the price list alone. */
function costs({ events, steps, percentOff }) {
  const daysBefore = (wanted) => steps.filter(({ kind }) => kind === wanted).map(({ day }) => day - 1);
  const served = Math.min(APRIL_DAYS, ...daysBefore('cancel'));
  const onLarge = Math.min(served, ...daysBefore('downgrade'));
  const { large, small } = PLANS;
  const gross = {
    'fee 03': large.fee,
    'seats 03': large.seat * SEATS,
    'fee 04': (large.fee * onLarge) / APRIL_DAYS,
    'seats 04': (large.seat * SEATS * onLarge) / APRIL_DAYS,
    'after the downgrade': ((small.fee + small.seat * SEATS) * (served - onLarge)) / APRIL_DAYS,
  };
  for (const { id, feature, date, value } of events) {
    const charge = `${feature} ${date.slice(5, 7)}`;
    const isVoid = steps.some(({ kind, event }) => kind === 'void usage' && event === id);
    gross[charge] = (gross[charge] ?? 0) + (isVoid ? 0 : value * UNIT_PRICE);
  }
  return Object.entries(gross).map(([charge, amount]) => [charge, (amount * (100 - percentOff)) / 100]);
}

async function creditsOnlyWhatStands(story) {
  const billed = await billTwoMonths(story);
  const { box, path } = billed;
  for (const step of story.steps.filter(({ day }) => !day)) await forgive(billed, step);
  const forgiven = await readForgiven(box);
  // A write-off suspends the subscription, which can then be cancelled but not changed.
  const { status } = await box.get(path);
  const steps = story.steps.filter(
    ({ day, kind }) => day && (kind !== 'downgrade' || status !== 'suspended'),
  );
  for (const step of steps) await lower(billed, step);
  await box.request('POST', `${path}/cancel`, {});
  await box.advanceTo('2025-05-03');

  const documents = await documentsOf(box);
  const standing = costs({ ...story, steps }).map(([charge, cost]) =>
    Math.max(cost - (forgiven[charge] ?? 0), 0),
  );
  expect(netBilled(documents), `what stands, with ${JSON.stringify(forgiven)} forgiven`).toBe(sum(standing));
  expectNoTaxOverReturned(documents);
  await expectSoundBooks(box);
}

test.each(lawSeeds(6))('story %i credits nothing that was forgiven', (seed) =>
  holdLaw(`LAW_SEEDS=${seed}`, drawStory(randomFor('nothing twice', seed)), creditsOnlyWhatStands),
);
