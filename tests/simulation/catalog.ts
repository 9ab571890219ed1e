// Each seed sells its own plans, at awkward prices, to customers with their own taxes and time zones.

const ZONES = [
  'UTC',
  'America/New_York',
  'Europe/Berlin',
  'Australia/Lord_Howe',
  'Asia/Kathmandu',
  'America/Santiago',
];

const TAXES = [
  [],
  [{ name: 'VAT', percent: '19' }],
  [{ name: 'VAT', percent: '20', inclusive: true }],
  [
    { name: 'GST', percent: '5' },
    { name: 'QST', percent: '9.975' },
  ],
];

const COUNTRIES = ['NO', 'CH', 'NZ'];

const tiersOf = (random, size, dearest) =>
  [size, size * 3, null].map((up_to) => ({
    up_to,
    unit_amount: random.decimal(0, dearest),
    flat_amount: random.pick([0, random.int(1, 300)]),
  }));

function usagePrice(random) {
  const price = random.pick([
    { model: 'per_unit', unit_amount: random.decimal(0, 9) },
    { model: 'graduated', tiers: tiersOf(random, 200, 9) },
    { model: 'volume', tiers: tiersOf(random, 200, 9) },
    { model: 'package', size: random.int(10, 250), amount: random.int(20, 900) },
    { model: 'percentage', percent: random.decimal(1, 60) },
  ]);
  const bounds = [{}, {}, { minimum_amount: random.int(1, 400) }, { maximum_amount: random.int(500, 4000) }];
  return { ...price, ...random.pick(bounds) };
}

function rollover(random) {
  const max = random.int(50, 900);
  return random.pick([undefined, { max }, { max, periods: 1 }, { max, periods: 2 }]);
}

function seatPrice(random) {
  return random.pick([
    { model: 'per_unit', unit_amount: random.decimal(100, 1500) },
    { model: 'graduated', tiers: tiersOf(random, 2, 1500) },
  ]);
}

export function drawCatalog(random) {
  const taxClass = () => random.pick([null, null, 'reduced']);
  const plan = (key, months, amount, trialDays = 0) => ({
    key,
    months,
    amount,
    trialDays,
    tax_class: taxClass(),
    commitment: random.pick([0, 0, amount + random.int(1, 5000)]),
    calls: {
      included: random.int(0, 500),
      overage: 'charge',
      price: usagePrice(random),
      rollover: rollover(random),
    },
    licences: { included: random.int(0, 2), price: seatPrice(random) },
    seats: { included: random.int(0, 2), overage: 'charge', price: seatPrice(random) },
  });
  return {
    plans: [
      plan('metered', 1, 0),
      plan('starter', 1, random.int(300, 2000), 14),
      plan('team', 1, random.int(2000, 9000), 30),
      plan('business', 1, random.int(9000, 50_000)),
      plan('quarterly', 3, random.int(5000, 30_000)),
      plan('yearly', 12, random.int(20_000, 200_000), 7),
    ],
    addon: { key: 'support', amount: random.int(100, 3000), tax_class: 'reduced' },
    packs: [
      {
        key: 'small',
        value: random.int(50, 300),
        amount: random.int(100, 900),
        expires_in_days: 45,
        tax_class: null,
      },
      {
        key: 'large',
        value: random.int(300, 1200),
        amount: random.int(900, 5000),
        expires_in_days: null,
        tax_class: 'reduced',
      },
    ],
    coupons: [
      { key: 'welcome', percent: random.pick(['50', '100']), duration: 'once' },
      { key: 'launch', percent: `${random.int(5, 60)}.5`, duration: 'repeating', cycles: 3 },
      { key: 'season', percent: String(random.int(10, 90)), duration: 'repeating', months: 4 },
      { key: 'partner', percent: String(random.int(5, 40)), duration: 'forever' },
      { key: 'voucher', amount: random.int(100, 6000), currency: 'USD', duration: 'repeating', cycles: 2 },
    ],
  };
}

/** Half have taxes of their own. Each of the others has a country to themselves, with a rate for each tax class. */
export function drawCustomer(random, number) {
  const customer = { id: `customer-${number}`, zone: random.pick(ZONES), card: 'succeeds' };
  if (random.chance(50)) return { ...customer, taxes: random.pick(TAXES), rates: [] };
  const inclusive = random.chance(30);
  const rates = [
    { name: 'VAT', percent: '21', inclusive, tax_class: null },
    { name: 'Reduced VAT', percent: '5.5', inclusive, tax_class: 'reduced' },
  ];
  return { ...customer, country: COUNTRIES[number - 1], rates };
}

export async function publishCatalog(box, { plans, addon, packs, coupons }) {
  const features = { calls: 'metered', licences: 'entity', seats: 'entity' };
  for (const [key, type] of Object.entries(features)) await box.addFeature(key, type);
  for (const plan of plans) {
    await box.addPlan(plan.key, plan.amount, {
      ...(plan.months === 12 ? { interval: 'year' } : { interval_count: plan.months }),
      trial_days: plan.trialDays,
      tax_class: plan.tax_class,
      minimum_commitment: plan.commitment,
      items: Object.keys(features).map((feature) => ({ feature, ...plan[feature] })),
    });
  }
  await box.addPlan(addon.key, addon.amount, { kind: 'addon', tax_class: addon.tax_class });
  for (const pack of packs)
    await box.post('/credit_packs', { ...pack, name: pack.key, feature: 'calls', currency: 'USD' });
  for (const coupon of coupons) await box.post('/coupons', coupon);
}
