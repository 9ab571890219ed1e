// Draws what happens to one subscription from 1 April. A step's `detour`, and a step that is only a detour, change how
// it comes to be invoiced and nothing else.
import { perUnit } from '../../support/api-client';

export const LAST_HOUR = 84 * 24;

export const FEATURES = {
  seats: { type: 'entity' },
  licences: { type: 'entity' },
  calls: { type: 'metered' },
  tokens: { type: 'metered' },
  messages: { type: 'metered' },
  exports: { type: 'metered', aggregation: 'count' },
  peak: { type: 'metered', aggregation: 'max' },
  reading: { type: 'metered', aggregation: 'last' },
  visitors: { type: 'metered', aggregation: 'unique_count', property: 'user' },
  storage: { type: 'gauge' },
};

export const USUAL_SEATS = ['ann', 'bob'];

const METERS = Object.keys(FEATURES).filter((key) => FEATURES[key].type !== 'entity');
const COUNTED = ['exports', 'visitors'];

const TAXES = [
  [],
  [{ name: 'VAT', percent: '19' }],
  [{ name: 'VAT', percent: '24' }],
  [{ name: 'VAT', percent: '20', inclusive: true }],
  [
    { name: 'GST', percent: '5' },
    { name: 'QST', percent: '9.975' },
  ],
];

export const COUPONS = {
  half_once: { percent: '50', duration: 'once' },
  third_twice: { percent: '33.3', duration: 'repeating', cycles: 2 },
  free_month: { percent: '100', duration: 'repeating', months: 1 },
  partner: { percent: '15', duration: 'forever' },
  voucher: { amount: 4500, currency: 'USD', duration: 'repeating', cycles: 2 },
  monthly_voucher: { amount: 1200, currency: 'USD', duration: 'repeating', months: 2 },
};

const fallingTiers = (random, size, dearest) =>
  [size, size * 3, null].map((up_to, index) => ({
    up_to,
    unit_amount: String(Math.ceil(dearest / (index + 1) ** 2)),
    flat_amount: random.pick([0, 0, 150]),
  }));

function usagePrice(random, scale) {
  const dearest = random.int(300, 1500) / scale;
  const price = random.pick([
    perUnit(dearest),
    { model: 'graduated', tiers: fallingTiers(random, scale, dearest) },
    { model: 'volume', tiers: fallingTiers(random, scale, dearest) },
    { model: 'package', size: scale, amount: random.int(200, 900) },
  ]);
  const bounds = [
    {},
    {},
    { minimum_amount: random.int(100, 900) },
    { maximum_amount: random.int(900, 3000) },
  ];
  return { ...price, ...random.pick(bounds) };
}

function meterItem(random, feature, reset) {
  const scale = COUNTED.includes(feature) ? 2 : 100;
  const item = {
    feature,
    included: random.int(0, 3 * scale),
    overage: 'charge',
    price: usagePrice(random, scale),
  };
  const rollover = { max: random.int(50, 400), periods: random.pick([1, 2, undefined]) };
  const price_by = { property: 'model', prices: { large: usagePrice(random, scale) } };
  const options = {
    calls: { reset, rollover: random.chance(70) ? rollover : undefined },
    tokens: { price_by },
    messages: { reset, per: 'seats' },
    storage: {},
  };
  return { ...item, ...(options[feature] ?? { reset }) };
}

function drawPlans(random, meters) {
  const resets = meters.map(() => random.pick(['period', 'period', 'period', 'day', 'month']));
  const drawMeters = () => meters.map((feature, index) => meterItem(random, feature, resets[index]));
  const usual = drawMeters();
  const seatPrice = () =>
    random.pick([perUnit(random.int(200, 900)), { model: 'volume', tiers: fallingTiers(random, 2, 900) }]);
  const plan = (key, amount, interval_count) => ({
    key,
    amount,
    interval_count,
    minimum_commitment: random.pick([0, 0, amount + random.int(2000, 9000)]),
    items: [
      { feature: 'seats', included: 1, overage: 'charge', price: seatPrice() },
      { feature: 'licences', included: 1, price: seatPrice() },
      ...drawMeters().map((item, index) => (random.chance(35) ? usual[index] : item)),
    ],
  });
  return [
    plan('small', random.int(0, 2000), 1),
    plan('large', random.int(3000, 9000), 1),
    plan('long', random.int(9000, 20_000), 2),
  ];
}

function drawEvent(random, meters) {
  const feature = random.pick(meters);
  const properties = {
    tokens: { model: random.pick(['small', 'large']) },
    visitors: { user: `user-${random.int(1, 9)}` },
  };
  return {
    feature,
    value: COUNTED.includes(feature) ? 1 : random.int(1, 400),
    entity: feature === 'messages' ? random.pick(USUAL_SEATS) : undefined,
    properties: properties[feature],
    mode: feature === 'storage' ? 'set' : undefined,
  };
}

const later = (random, hour) => hour + random.pick([random.int(1, 48), random.int(1, 70 * 24)]);

function usageDetour(random, hour, { feature }) {
  // A gauge moves when its event arrives.
  if (feature === 'storage') return undefined;
  const canReserve = ['calls', 'tokens', 'messages'].includes(feature);
  const late = { arrives: later(random, hour) };
  return random.pick([undefined, late, late, canReserve ? { reserved: true } : late]);
}

function stepKinds(random, meters) {
  const voidable = meters.filter((feature) => feature !== 'storage');
  const use = (hour) => {
    const event = drawEvent(random, meters);
    return { event, detour: usageDetour(random, hour, event) };
  };
  const change = () => ({
    choice: {
      plan: random.pick(['small', 'small', 'large', 'large', 'long']),
      quantities: { licences: random.int(1, 7) },
      timing: random.pick(['now', 'now', 'now', 'period_end']),
    },
    meanwhile: random.chance(50) ? drawEvent(random, meters) : undefined,
    detour: random.pick([undefined, { payment: 'declined' }, { payment: 'delayed' }]),
  });
  const mistake = (hour) => ({ event: drawEvent(random, voidable), until: later(random, hour) });
  const grant = () => ({ value: random.int(20, 300), days: random.pick([undefined, random.int(1, 40)]) });
  return [
    { kind: 'use', weight: 20, draw: use },
    { kind: 'change', weight: 4, draw: change },
    { kind: 'add seat', weight: 3, draw: () => ({ seat: `seat-${random.int(1, 4)}` }) },
    { kind: 'remove seat', weight: 1, draw: () => ({ seat: `seat-${random.int(1, 4)}` }) },
    { kind: 'grant', weight: 2, draw: grant },
    { kind: 'buy pack', weight: 1, draw: () => ({}) },
    { kind: 'cap', weight: 2, draw: () => ({ amount: random.pick([null, random.int(0, 4000)]) }) },
    { kind: 'coupon', weight: 1, draw: () => ({ coupon: random.pick([null, ...Object.keys(COUPONS)]) }) },
    { kind: 'tax', weight: 2, draw: () => ({ taxes: random.pick(TAXES) }) },
    { kind: 'mistake', weight: 4, draw: mistake },
    { kind: 'free add-on', weight: 2, draw: (hour) => ({ until: later(random, hour) }) },
    { kind: 'pause', weight: 2, draw: () => ({ keepsAccess: random.chance(50) }) },
    { kind: 'invoice early', weight: 2, draw: () => ({ from: random.pick([1, 1, 1500]) }) },
  ];
}

export function drawStory(random) {
  const meters = [...new Set([random.pick(['calls', 'calls', 'tokens', 'messages']), random.pick(METERS)])];
  const kinds = stepKinds(random, meters);
  const endsAt = random.int(35 * 24, LAST_HOUR);
  const hours = new Set(Array.from({ length: 36 }, () => random.int(0, endsAt - 1)));
  const steps = [...hours]
    .sort((first, second) => first - second)
    .map((hour) => {
      const { kind, draw } = random.weighted(kinds);
      return { hour, kind, ...draw(hour) };
    });
  return {
    meters,
    plans: drawPlans(random, meters),
    coupon: random.chance(60) ? random.pick(Object.keys(COUPONS)) : undefined,
    taxes: random.pick(TAXES),
    endsAt,
    prorate: random.chance(50),
    steps,
  };
}
