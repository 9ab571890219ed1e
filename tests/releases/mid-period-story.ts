// A business stopped halfway through May 2025 with everything in flight, one case to a customer.
// Stored databases hold these customers, so add new ones and leave the existing ones as they are.
import { perUnit } from '../support/api-client';
import { in2025, play } from './timeline';

export const FIRST_DAY = '2025-02-01';
const QUARTER_OF_MAY = '05-08T18:00';
/** Where the clock stops. */
export const HALF_OF_MAY = '05-16T12:00';

const charged = (feature, included, price, rest) => ({
  feature,
  included,
  overage: 'charge',
  price: perUnit(price),
  ...rest,
});
const levels = (price) => ['peak', 'reading', 'users', 'storage'].map((key) => charged(key, 10, price));
const vat = (percent, inclusive = false) => ({ taxes: [{ name: 'VAT', percent, inclusive }] });

async function addCatalog(box) {
  await box.addFeature('calls', 'metered');
  await box.addFeature('peak', 'metered', { aggregation: 'max' });
  await box.addFeature('reading', 'metered', { aggregation: 'last' });
  await box.addFeature('users', 'metered', { aggregation: 'unique_count', property: 'user' });
  await box.addFeature('storage', 'gauge');
  await box.addFeature('seats', 'entity');

  const calls = (rest) => charged('calls', 100, 2, rest);
  const forTwoPeriods = { max: 1000, periods: 2 };
  const byModel = { property: 'model', prices: { small: perUnit(1), large: perUnit(5) } };
  await box.addPlan('pro', 2000, { items: [calls()] });
  await box.addPlan('scale', 4000, { items: [charged('calls', 300, 1)] });
  await box.addPlan('annual', 24_000, { interval: 'year', items: [charged('calls', 1200, 2)] });
  await box.addPlan('usage-only', 0, { items: [charged('calls', 0, 2)] });
  await box.addPlan('rolling', 2000, { items: [calls({ rollover: { max: 1000 } })] });
  await box.addPlan('rolling-two', 2000, { items: [calls({ rollover: forTwoPeriods })] });
  await box.addPlan('rolling-annual', 24_000, {
    interval: 'year',
    items: [calls({ reset: 'month', rollover: forTwoPeriods })],
  });
  await box.addPlan('committed', 2000, { minimum_commitment: 5000, items: [calls()] });
  await box.addPlan('team', 1000, { items: [charged('seats', 0, 300)] });
  await box.addPlan('office', 1000, { items: [{ feature: 'seats', price: perUnit(300) }, calls()] });
  await box.addPlan('crew', 1000, { items: [{ feature: 'seats', included: 5 }, calls({ per: 'seats' })] });
  await box.addPlan('levels', 1000, { items: levels(10) });
  await box.addPlan('levels-plus', 2000, { items: levels(20) });
  await box.addPlan('models', 1000, { items: [calls({ price_by: byModel })] });
  await box.addPlan('daily', 1000, { items: [charged('calls', 10, 2, { reset: 'day' })] });

  for (const coupon of [
    { key: 'half-once', percent: '50', duration: 'once' },
    { key: 'quarter-thrice', percent: '25', duration: 'repeating', cycles: 3 },
    { key: 'tenth-forever', percent: '10', duration: 'forever' },
    { key: '500-thrice', amount: 500, currency: 'USD', duration: 'repeating', cycles: 3 },
    { key: '500-forever', amount: 500, currency: 'USD', duration: 'forever' },
    { key: '2500-forever', amount: 2500, currency: 'USD', duration: 'forever' },
  ]) {
    await box.post('/coupons', coupon);
  }
  const pack = { key: 'pack', name: '500 calls', feature: 'calls', value: 500 };
  await box.post('/credit_packs', { ...pack, currency: 'USD', amount: 600 });
  // Only `invoiced-early` comes near this.
  await box.patch('/settings/usage', { early_invoice_amounts: { USD: 50_000 } });
}

/** Starts on 1 March, and uses as many calls in each of March, April and May. */
const steady = (plan, calls, terms, details) => ({
  '03-01': (c) => c.start(plan, terms, details),
  '03-10': (c) => c.use(calls, { id: 'march' }),
  '04-10': (c) => c.use(calls, { id: 'april' }),
  '05-05': (c) => c.use(calls, { id: 'may' }),
});

const sinceApril = (coupon) => ({
  '04-01': (c) => c.start('pro', { coupon }),
  '04-10': (c) => c.use(200),
  '05-05': (c) => c.use(200),
});

const rolling = (plan, april, may) => ({
  '02-01': (c) => c.start(plan),
  '02-10': (c) => c.use(40),
  '03-10': (c) => c.use(70, { id: 'march' }),
  '04-10': (c) => c.use(april),
  '05-05': (c) => c.use(may),
});

const upgraded = {
  ...steady('pro', 150),
  [QUARTER_OF_MAY]: (c) => c.act('change', { plan: 'scale' }),
  '05-12': (c) => c.use(300),
};

const acrossChange = (steps) => ({
  '03-01': (c) => c.start('levels'),
  [QUARTER_OF_MAY]: (c) => c.act('change', { plan: 'levels-plus' }),
  ...steps,
});

const rising = (feature) =>
  acrossChange({
    '04-10': (c) => c.use(25, { feature }),
    '05-05': (c) => c.use(30, { feature }),
    '05-12': (c) => c.use(50, { feature }),
  });

const askForUpgrade = (plan) => async (c) => {
  await c.addCard('requires_action');
  await c.act('change', { plan });
};

const importOn = (anchor, details) => async (c) => {
  await c.join(details);
  const file = Buffer.from(`customer,plan,anchor\n${c.id},pro,${anchor}`);
  const { errors } = await c.box.post('/imports/subscriptions', file);
  if (errors.length > 0) throw new Error(JSON.stringify(errors));
};

const incomplete = { [HALF_OF_MAY]: (c) => c.start('pro', {}, { card: 'requires_action' }) };

const STORIES = {
  // Coupons
  'percent-once': {
    '05-01': (c) => c.start('pro', { coupon: 'half-once' }),
    '05-05': (c) => c.use(300),
  },
  'percent-last-cycle': steady('pro', 200, { coupon: 'quarter-thrice' }, vat('20')),
  'percent-cycle-left': sinceApril('quarter-thrice'),
  'percent-forever': steady('pro', 200, { coupon: 'tenth-forever' }),
  'fixed-last-cycle': steady('pro', 200, { coupon: '500-thrice' }),
  'fixed-cycle-left': sinceApril('500-thrice'),
  'fixed-forever': steady('pro', 50, { coupon: '500-forever' }),
  'fixed-above-fee': { ...steady('pro', 100, { coupon: '2500-forever' }), '05-12': (c) => c.use(400) },
  'usage-only-percent-once': {
    '05-01': (c) => c.start('usage-only', { coupon: 'half-once' }),
    '05-05': (c) => c.use(500),
  },
  'usage-only-percent-repeating': steady('usage-only', 500, { coupon: 'quarter-thrice' }),
  'usage-only-percent-forever': steady('usage-only', 500, { coupon: 'tenth-forever' }),
  'usage-only-fixed-repeating': steady('usage-only', 500, { coupon: '500-thrice' }),
  'usage-only-fixed-forever': steady('usage-only', 500, { coupon: '500-forever' }),
  'coupon-removed': {
    ...steady('pro', 200, { coupon: 'tenth-forever' }),
    '05-10': async (c) => c.box.patch(`/subscriptions/${(await c.subscription()).id}`, { coupon: null }),
  },

  // Changes
  upgraded,
  'upgraded-and-leaving': upgraded,

  // Rollover and grants
  rollover: rolling('rolling', 100, 150),
  'rollover-late': rolling('rolling', 100, 150),
  'rollover-voided': rolling('rolling', 100, 150),
  'rollover-expiring': rolling('rolling-two', 20, 120),
  'rollover-yearly': rolling('rolling-annual', 20, 120),
  pack: {
    '03-01': (c) => c.start('pro'),
    '04-05': (c) => c.box.post('/credit_packs/pack/purchase', { customer: c.id }),
    '04-10': (c) => c.use(300),
    '05-05': (c) => c.use(200),
  },
  'grant-expiring': { ...steady('pro', 150), '05-03': (c) => c.grant(200, '05-20') },
  'grant-after-overage': {
    ...steady('pro', 180),
    '05-10': (c) => c.grant(200, '06-20'),
    '05-12': (c) => c.use(50),
  },

  // Commitments, and corrections that no invoice carries yet
  commitment: steady('committed', 600),
  'commitment-late': { ...steady('committed', 600), '05-12': (c) => c.useLate(1500, '04-20') },
  'commitment-voided': {
    ...steady('committed', 1100),
    '04-20': (c) => c.use(1000, { id: 'mistake' }),
    '05-12': (c) => c.voidEvent('mistake'),
  },
  'coupon-late': {
    ...steady('pro', 200, { coupon: 'tenth-forever' }),
    '05-12': (c) => c.useLate(100, '04-20'),
  },
  'spent-coupon-late': { ...sinceApril('half-once'), '05-12': (c) => c.useLate(100, '04-20') },
  'coupon-voided': {
    ...steady('pro', 150, { coupon: 'tenth-forever' }, vat('20')),
    '04-20': (c) => c.use(100, { id: 'mistake' }),
    '05-12': (c) => c.voidEvent('mistake'),
  },

  // Limits on what is billed
  'invoiced-early': { ...steady('pro', 100), '05-10': (c) => c.use(30_000), '05-12': (c) => c.use(500) },
  capped: steady('pro', 600, {}, { spend_cap: 500 }),
  'cap-removed': {
    ...steady('pro', 600, {}, { spend_cap: 500 }),
    '05-10': (c) => c.update({ spend_cap: null }),
    '05-12': (c) => c.use(100),
  },
  overridden: {
    ...steady('pro', 600),
    '04-05': (c) => c.box.put(`/customers/${c.id}/overrides/calls`, { included: 500 }),
  },

  // Seats
  'seats-held': {
    '03-01': (c) => c.start('team'),
    '03-10': (c) => c.addSeats('ann', 'bob'),
    [QUARTER_OF_MAY]: (c) => c.addSeats('cy'),
  },
  'seats-ahead': {
    ...steady('office', 150, { quantities: { seats: 5 } }),
    '04-05': (c) => c.addSeats('ann', 'bob', 'cy'),
  },
  'per-seat': {
    '03-01': (c) => c.start('crew'),
    '03-10': (c) => c.addSeats('ann', 'bob'),
    '04-10': (c) => c.use(120, { entity: 'bob' }),
    '05-05': (c) => c.use(150, { entity: 'ann' }),
    '05-10': (c) => c.use(60, { entity: 'bob' }),
  },

  // Other ways to count
  max: rising('peak'),
  'max-late': rising('peak'),
  last: rising('reading'),
  'unique-count': acrossChange({
    '05-05': (c) => c.seeUsers(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
    '05-12': (c) => c.seeUsers(14, 15, 16, 17, 18, 19, 20),
  }),
  gauge: acrossChange({
    '04-10': (c) => c.use(30, { feature: 'storage' }),
    '05-10': (c) => c.use(20, { feature: 'storage' }),
    '05-12': (c) => c.use(-30, { feature: 'storage' }),
  }),
  'price-by': {
    '03-01': (c) => c.start('models'),
    '04-10': (c) => c.use(200, { properties: { model: 'large' } }),
    '05-05': (c) => c.use(300, { properties: { model: 'small' } }),
    '05-10': (c) => c.use(100, { properties: { model: 'large' } }),
  },
  daily: { ...steady('daily', 30), '05-10': (c) => c.use(5), '05-16': (c) => c.use(8) },

  // Pauses
  'paused-without-access': { ...steady('pro', 80), '05-10': (c) => c.act('pause', { keep_access: false }) },
  'paused-with-access': { ...steady('pro', 150), '04-20': (c) => c.act('pause', { keep_access: true }) },
  'resumed-earlier': {
    '03-01': (c) => c.start('pro'),
    '05-03': (c) => c.use(80),
    '05-05': (c) => c.act('pause', { keep_access: false }),
    '05-10': (c) => c.act('resume', { extend_period: true }),
    '05-12': (c) => c.use(70),
  },

  // Awaiting payment
  'unpaid-upgrade': { ...steady('pro', 150), [HALF_OF_MAY]: askForUpgrade('scale') },
  'unpaid-upgrade-lapsing': { ...steady('pro', 150), [HALF_OF_MAY]: askForUpgrade('scale') },
  'unpaid-new-interval': { ...steady('pro', 150), [HALF_OF_MAY]: askForUpgrade('annual') },
  'unpaid-after-tax-change': {
    ...steady('pro', 50, {}, vat('20')),
    '05-10': (c) => c.update(vat('25')),
    [HALF_OF_MAY]: askForUpgrade('scale'),
  },
  incomplete,
  'incomplete-lapsing': incomplete,

  // First and last periods
  trial: {
    '05-10': (c) => c.start('pro', { trial_days: 14, coupon: 'half-once' }),
    '05-12': (c) => c.use(80),
  },
  calendar: {
    [QUARTER_OF_MAY]: (c) => c.start('pro', { calendar_billing: true }),
    '05-12': (c) => c.use(100),
  },
  imported: { '05-12': importOn('2025-01-10', vat('20')), '05-15': (c) => c.use(150) },
  'imported-upgrading': { '05-12': importOn('2025-01-01') },
  'canceled-late': {
    ...steady('pro', 150),
    '05-10': (c) => c.act('cancel', { timing: 'now' }),
    [HALF_OF_MAY]: (c) => c.use(100, { timestamp: in2025('05-08') }),
  },

  // Money given back
  refunded: {
    ...steady('pro', 50),
    '05-10': async (c) => c.box.post(`/payments/${(await c.latest('payments')).id}/refund`, { amount: 1500 }),
  },
  credited: {
    ...steady('pro', 300),
    '05-10': async (c) => {
      const invoice = await c.latest('invoices');
      const usage = invoice.lines.find(({ type }) => type === 'usage');
      const lines = [{ line: usage.position, amount: 300 }];
      await c.box.post('/credit_notes', { invoice: invoice.id, lines, reason: 'goodwill' });
    },
  },

  reservation: {
    ...steady('pro', 90),
    '05-15': (c) =>
      c.box.post('/reservations', { customer: c.id, feature: 'calls', value: 50, expires_in: 7 * 86_400 }),
  },
  'vat-inclusive': steady('pro', 300, {}, vat('20', true)),
};

export async function tellMidPeriodStory(box) {
  await addCatalog(box);
  await play(box, STORIES, (error) => {
    throw error;
  });
}
