import { describe, expect, it } from 'vitest';
import { at, concurrently, perUnit } from '../support/api-client';
import { createSandbox } from '../support/sandbox';

const monthly = { key: 'pro', name: 'Pro', currency: 'USD', interval: 'month', amount: 2000 };

async function withFeatures() {
  const box = await createSandbox();
  await box.addFeature('sso', 'boolean');
  await box.addFeature('fee', 'value');
  await box.addFeature('calls', 'metered');
  await box.addFeature('peak', 'metered', { aggregation: 'max' });
  await box.addFeature('projects', 'gauge');
  await box.addFeature('seats', 'entity');
  return box;
}

const keysOf = async (box, path) => (await box.all(path)).map((row) => row.key);

describe('features', () => {
  it('keep a default of the kind that it was given as', async () => {
    const box = await createSandbox();
    await box.addFeature('tier', 'value', { default: '5' });
    expect((await box.get('/features/tier')).default).toBe('5');
    expect((await box.patch('/features/tier', { default: 0 })).default).toBe(0);
    expect((await box.patch('/features/tier', { name: 'Tier' })).default).toBe(0);
    expect((await box.patch('/features/tier', { default: null })).default).toBeNull();
  });

  it('refuse settings that their type cannot use', async () => {
    const box = await withFeatures();
    const cases = [
      [{ type: 'gauge', aggregation: 'sum' }, 'aggregation'],
      [{ type: 'metered', aggregation: 'unique_count' }, 'property'],
      [{ type: 'metered', property: 'user' }, 'property'],
      [{ type: 'boolean', default: 1 }, 'default'],
      [{ type: 'metered', default: -1 }, 'default'],
      [{ type: 'gauge', draws_from: { feature: 'calls', rate: 2 } }, 'draws_from'],
      [{ type: 'metered', draws_from: { feature: 'peak', rate: 2 } }, 'draws_from.feature'],
    ];
    for (const [fields, param] of cases) {
      const refusal = await box.refusal('POST', '/features', { key: 'new', name: 'New', ...fields });
      expect(refusal).toMatchObject({ status: 400, param });
    }
  });

  it('draw from a pool only one step deep', async () => {
    const box = await withFeatures();
    await box.addFeature('credits', 'metered');
    const images = await box.addFeature('images', 'metered', {
      draws_from: { feature: 'credits', rate: 2.5 },
    });
    expect(images.draws_from).toEqual({ feature: 'credits', rate: '2.5' });
    for (const [feature, pool] of [
      ['calls', 'images'],
      ['credits', 'calls'],
      ['calls', 'calls'],
    ]) {
      const change = { draws_from: { feature: pool, rate: 1 } };
      expect((await box.refusal('PATCH', `/features/${feature}`, change)).status).toBe(400);
    }
    expect((await box.refusal('POST', '/features/credits/archive')).code).toBe('in_use');
  });

  it('are archived only once no plan on sale has them', async () => {
    const box = await withFeatures();
    await box.addPlan('pro', 100, { items: [{ feature: 'sso' }] });
    expect((await box.refusal('POST', '/features/sso/archive')).code).toBe('in_use');
    await box.post('/plans/pro/archive');
    await box.post('/features/sso/archive');
    expect(await keysOf(box, '/features?archived=true')).toEqual(['sso']);
    expect((await box.refusal('POST', '/plans/pro/restore')).message).toBe('sso is archived.');
    await box.post('/features/sso/restore');
    expect((await box.post('/plans/pro/restore')).archived_at).toBeNull();
  });
});

describe('plans', () => {
  it('refuse items that do not suit their feature, and name the field', async () => {
    const box = await withFeatures();
    const priceBy = { property: 'model', prices: { large: perUnit(2) } };
    const cases = [
      [{ feature: 'sso', included: 5 }, 'included'],
      [{ feature: 'fee' }, 'value'],
      [{ feature: 'calls', value: 5 }, 'value'],
      [{ feature: 'calls', overage: 'allow', price: perUnit(1) }, 'price'],
      [{ feature: 'calls', overage: 'charge' }, 'price'],
      [{ feature: 'calls', included: 'unlimited', price: perUnit(1) }, 'price'],
      [{ feature: 'calls', per: 'projects' }, 'per'],
      [{ feature: 'calls', price_by: priceBy }, 'price_by'],
      [{ feature: 'calls', reset: 'never', rollover: { max: 5 } }, 'rollover'],
      [{ feature: 'peak', rollover: { max: 5 } }, 'rollover'],
      [{ feature: 'projects', reset: 'day' }, 'reset'],
      [{ feature: 'seats', included: 1.5 }, 'included'],
    ];
    for (const [item, field] of cases) {
      const refusal = await box.refusal('POST', '/plans', { ...monthly, items: [item] });
      expect(refusal).toMatchObject({ status: 400, param: `items.0.${field}` });
    }
    const twice = { ...monthly, items: [{ feature: 'sso' }, { feature: 'sso' }] };
    expect((await box.refusal('POST', '/plans', twice)).param).toBe('items.1.feature');
    expect(await keysOf(box, '/plans')).toEqual([]);
  });

  it('get a new version only when the price or items change', async () => {
    const box = await withFeatures();
    const { items } = await box.addPlan('pro', 2000, {
      items: [{ feature: 'seats', included: 2, price: perUnit(1500) }],
    });
    expect(await box.patch('/plans/pro', { name: 'Pro', amount: 2000, items })).toMatchObject({
      name: 'Pro',
      version: 1,
    });
    expect(await box.patch('/plans/pro', { amount: 3000 })).toMatchObject({ version: 2, items });
    expect(await box.all('/plans/pro/versions')).toMatchObject([
      { version: 1, amount: 2000, current: false, subscribers: 0 },
      { version: 2, amount: 3000, current: true },
    ]);
  });

  it('refuse on an add-on the fees that only a base plan is billed', async () => {
    const box = await createSandbox();
    for (const field of ['setup_fee', 'minimum_commitment']) {
      expect((await box.refusal('POST', '/plans', { ...monthly, kind: 'addon', [field]: 100 })).param).toBe(
        field,
      );
    }
  });

  it('count the subscribers of each version, who keep their price', async () => {
    const box = await createSandbox();
    await box.addPlan('pro', 2000);
    await box.addPlan('support', 500, { kind: 'addon' });
    await box.addCustomer();
    await box.subscribe('pro', { addons: [{ plan: 'support' }] });
    await box.patch('/plans/pro', { amount: 3000 });
    await box.post('/plans/pro/archive');
    await box.advanceTo('2025-05-01');
    expect(await box.invoiceTotals()).toEqual([2500, 2500]);
    expect(await box.all('/plans/pro/versions')).toMatchObject([{ subscribers: 1 }, { subscribers: 0 }]);
    expect(await box.all('/plans/support/versions')).toMatchObject([{ subscribers: 1 }]);
  });

  it('lose neither of two changes made at once', async () => {
    const box = await createSandbox();
    await box.addPlan('pro', 2000);
    await Promise.all([
      box.patch('/plans/pro', { amount: 3000 }),
      box.patch('/plans/pro', { setup_fee: 500 }),
    ]);
    expect(await box.get('/plans/pro')).toMatchObject({ version: 3, amount: 3000, setup_fee: 500 });
  });

  it('have one default, which is free and cannot be archived', async () => {
    const box = await createSandbox();
    await concurrently(3, (index) => box.addPlan(`free${index}`, 0, { default: true }));
    const defaults = (await box.all('/plans')).filter((plan) => plan.default);
    expect(defaults).toHaveLength(1);
    const path = `/plans/${defaults[0].key}`;
    expect((await box.refusal('PATCH', path, { amount: 100 })).param).toBe('default');
    expect((await box.refusal('POST', `${path}/archive`)).code).toBe('invalid_state');
  });

  it('are copied with changes, and filtered', async () => {
    const box = await withFeatures();
    const { items } = await box.addPlan('pro', 2000, {
      product: 'Pro',
      trial_days: 7,
      items: [{ feature: 'sso' }],
    });
    const copy = await box.post('/plans/pro/duplicate', { key: 'pro_eur', currency: 'EUR' });
    expect(copy).toMatchObject({ product: 'Pro', amount: 2000, trial_days: 7, version: 1, items });
    expect(await keysOf(box, '/plans?currency=EUR')).toEqual(['pro_eur']);
    expect(await keysOf(box, '/plans?product=Pro')).toEqual(['pro', 'pro_eur']);
    expect((await box.refusal('POST', '/plans', monthly)).code).toBe('already_exists');
  });
});

describe('coupons', () => {
  it('can last a number of months, which is then fixed', async () => {
    const box = await createSandbox();
    await box.post('/coupons', { key: 'spring', percent: '50', duration: 'repeating', months: 2 });
    expect(await box.get('/coupons/spring')).toMatchObject({
      duration: 'repeating',
      months: 2,
      cycles: null,
    });
    expect(await box.refusal('PATCH', '/coupons/spring', { months: 3 })).toMatchObject({ status: 400 });
    await box.addPlan('basic', 1000);
    await box.addCustomer();
    await box.subscribe('basic', { coupon: 'spring' });
    await box.advanceTo('2025-06-01');
    expect(await box.invoiceTotals()).toEqual([500, 500, 1000]);
  });

  it('take off a percent or an amount, for a duration that makes sense', async () => {
    const box = await createSandbox();
    const cases = [
      [{}, 'percent'],
      [{ percent: '10', amount: 5, currency: 'USD' }, 'percent'],
      [{ amount: 500 }, 'currency'],
      [{ percent: '10', duration: 'repeating' }, 'cycles'],
      [{ percent: '10', cycles: 2 }, 'cycles'],
      [{ percent: '10', months: 2 }, 'months'],
      [{ percent: '10', duration: 'repeating', months: 0 }, 'months'],
      [{ percent: '10', duration: 'repeating', cycles: 2, months: 2 }, 'months'],
      [{ percent: '10', plans: ['missing'] }, 'plans'],
      [{ percent: '10', starts_at: at('2025-05-01'), expires_at: at('2025-04-15') }, 'expires_at'],
    ];
    for (const [fields, param] of cases) {
      expect((await box.refusal('POST', '/coupons', { key: 'off', duration: 'once', ...fields })).param).toBe(
        param,
      );
    }
    expect(await keysOf(box, '/coupons')).toEqual([]);
  });

  it('are redeemed no more often than they allow, even at the same moment', async () => {
    const box = await createSandbox();
    await box.addPlan('pro', 2000);
    await box.post('/coupons', { key: 'half', percent: '50', duration: 'once', max_redemptions: 2 });
    await box.post('/promotion_codes', { coupon: 'half', code: 'SPRING' });
    await concurrently(4, (index) => box.addCustomer({ external_id: `buyer${index}` }));
    const replies = await concurrently(4, (index) =>
      box.request('POST', '/subscriptions', {
        customer: `buyer${index}`,
        plan: 'pro',
        promotion_code: 'spring',
      }),
    );
    expect(replies.flatMap(({ body }) => body.error?.code ?? [])).toEqual([
      'coupon_not_applicable',
      'coupon_not_applicable',
    ]);
    expect((await box.get('/coupons/half')).redemptions).toBe(2);
  });

  it('have codes that are unique whatever their case', async () => {
    const box = await createSandbox();
    expect(await box.post('/coupons', { key: 'half', percent: '50', duration: 'once' })).toMatchObject({
      name: 'half',
      percent: '50',
    });
    expect((await box.post('/promotion_codes', { coupon: 'half', code: 'spring' })).code).toBe('SPRING');
    expect((await box.refusal('POST', '/promotion_codes', { coupon: 'half', code: 'Spring' })).status).toBe(
      409,
    );
    await box.post('/promotion_codes/spring/archive');
    expect(await box.all('/promotion_codes?coupon=half')).toEqual([]);
    expect(await box.all('/promotion_codes?archived=true')).toMatchObject([
      { code: 'SPRING', coupon: 'half' },
    ]);
  });
});

it('calculates a price with its workings', async () => {
  const box = await createSandbox();
  const price = {
    model: 'graduated',
    tiers: [
      { up_to: 1000, unit_amount: '10' },
      { up_to: null, unit_amount: '7' },
    ],
  };
  const { amount, steps } = await box.post('/prices/calculate', { price, quantity: 1600, included: 100 });
  expect(amount).toBe(13_500);
  expect(steps.map((step) => step.kind)).toEqual(['included', 'tier', 'tier']);
});

it('shows the storefront only public plans, by product and cheapest first', async () => {
  const box = await withFeatures();
  await box.addPlan('team', 0, {
    product: 'Team',
    metadata: { margin: 'high' },
    items: [{ feature: 'seats', price: perUnit(1500) }],
  });
  await box.addPlan('team_yearly', 20_000, { product: 'Team', interval: 'year' });
  await box.addPlan('solo', 900);
  await box.addPlan('secret', 1, { public: false });
  await box.addPlan('old', 1);
  await box.post('/plans/old/archive');
  const { data } = await box.get('/storefront/plans');
  expect(data.map(({ name, plans }) => [name, plans.map((plan) => plan.key)])).toEqual([
    ['solo', ['solo']],
    ['Team', ['team', 'team_yearly']],
  ]);
  expect(data[1].plans[0].items).toMatchObject([{ name: 'seats', type: 'entity' }]);
  expect(data[1].plans[0]).not.toHaveProperty('metadata');
});

it('saves products for invoice lines', async () => {
  const box = await createSandbox();
  const { id } = await box.post('/products', { name: 'Training', currency: 'EUR', unit_amount: '0.125' });
  expect(await box.patch(`/products/${id}`, { tax_class: 'reduced' })).toMatchObject({
    unit_amount: '0.125',
    tax_class: 'reduced',
  });
  expect(await box.all('/products?currency=USD')).toEqual([]);
  expect(await box.all('/products?search=train')).toHaveLength(1);
  await box.delete(`/products/${id}`);
  expect((await box.refusal('GET', `/products/${id}`)).status).toBe(404);
});
