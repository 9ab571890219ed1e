import { beforeAll, describe, expect, test } from 'vitest';
import { REPORTS } from '@/lib/reports/catalogue';
import { at, perUnit } from '../support/api-client';
import { createSandbox } from '../support/sandbox';
import { subscribedWith } from '../support/usage';

/** January to April 2025 of a company small enough to work out by hand. */
async function smallCompany() {
  const box = await createSandbox('2025-01-01', { verify: false });
  await box.addFeature('calls', 'metered');
  await box.addPlan('small', 3100, { items: [{ feature: 'calls', overage: 'charge', price: perUnit(10) }] });
  await box.addPlan('large', 9300);
  await box.addPlan('annual', 36_500, { interval: 'year' });
  await box.addPlan('euro', 2000, { currency: 'EUR' });
  const join = async (customer, plan, options, details) => {
    await box.addCustomer({ external_id: customer, name: customer, ...details });
    const { id } = await box.subscribe(plan, { customer, ...options });
    return (verb, body) => box.post(`/subscriptions/${id}/${verb}`, body);
  };

  const ann = await join('ann', 'small', {}, { taxes: [{ name: 'VAT', percent: '20' }] });
  const bo = await join('bo', 'large');
  const cy = await join('cy', 'large');
  await join('di', 'annual', { collection: 'invoice', payment_terms_days: 365 });
  await box.issueInvoice(700, { customer: 'di' });
  await join('ed', 'euro');
  await join('fay', 'small', { trial_days: 31 });
  await (
    await join('gus', 'small', { trial_days: 31 })
  )('cancel');
  await box.post('/track', { customer: 'ann', feature: 'calls', value: 50 });
  await bo('cancel');
  await cy('change', { plan: 'small' });
  await box.advanceTo('2025-02-15');
  await ann('change', { plan: 'large' });
  await box.addCard('declines', 'cy');
  await box.advanceTo('2025-03-01');
  await box.addCard('succeeds', 'cy');
  await box.subscribe('small', { customer: 'bo' });
  await box.advanceTo('2025-04-16');
  return box;
}

describe('reports', () => {
  let box;
  beforeAll(async () => void (box = await smallCompany()));
  const report = async (key, query = '') =>
    (await box.get(`/reports/${key}?from=2025-01-01&currency=USD${query}`)).rows;
  const column = async (key, figure, query?) =>
    (await report(key, query)).map(({ figures }) => figures[figure]);
  const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);
  const ledgerBalance = async (account) =>
    total(
      (await box.all('/ledger/entries'))
        .flatMap(({ currency, lines }) =>
          currency === 'USD' ? lines.filter((line) => line.account === account) : [],
        )
        .map(({ debit, credit }) => credit - debit),
    );

  test('the movements of MRR add up to its change', async () => {
    const rows = await report('mrr');
    const january = 3100 + 9300 + 9300 + 3042;
    expect(rows.map(({ figures }) => figures)).toMatchObject([
      { opening: 0, new: january, mrr: january, arr: 12 * (3100 + 9300 + 9300) + 36_500 },
      { new: 3100, expansion: 6200, contraction: -6200, churn: -9300, mrr: january - 6200 },
      { reactivation: 3100, mrr: january - 3100 },
      { opening: january - 3100, new: 0, mrr: january - 3100 },
    ]);
    expect((await box.get('/reports/revenue')).data[1]).toEqual({
      currency: 'USD',
      mrr: rows[3].figures.mrr,
      arr: rows[3].figures.arr,
    });
  });

  test('churn, retention, cohorts and trials count the right customers', async () => {
    expect((await report('churn'))[1].figures).toEqual({
      customers: 4,
      churned: 1,
      customer_churn: 25,
      opening: 24_742,
      lost: 15_500,
      revenue_churn: 62.6,
    });
    expect(await column('retention', 'net_retention')).toEqual([null, 62.4, 100, 100]);
    expect((await report('cohorts')).slice(0, 2).map(({ figures }) => figures)).toMatchObject([
      { customers: 4, month_1: 75, month_2: 100, month_3: 100, month_4: null },
      { customers: 1, month_1: 100, month_3: null },
    ]);
    expect((await report('trials'))[1].figures).toEqual({ ended: 2, converted: 1, conversion: 50 });
  });

  test('plans, usage, recoveries and receivables', async () => {
    expect(
      (await report('plans')).map(({ bucket, figures }) => [bucket, figures.subscriptions, figures.mrr]),
    ).toEqual([
      ['No plan', 0, 0],
      ['annual', 1, 3042],
      ['large', 1, 9300],
      ['small', 3, 9300],
    ]);
    expect(await column('usage', 'total')).toEqual([0, 500, 0, 0]);
    expect((await report('recovered'))[2].figures).toEqual({ failed: 3100, recovered: 3100, recovery: 100 });
    expect(await report('receivables')).toEqual([
      { bucket: 'Not yet due', figures: { invoices: 1, due: 36_500 } },
      { bucket: '61 to 90 days', figures: { invoices: 1, due: 700 } },
    ]);
  });

  test('tax, billed revenue and receivables agree with the ledger, after a refund and a void', async () => {
    const [payment] = await box.all('/payments?customer=ann');
    await box.post(`/payments/${payment.id}/refund`, { amount: 600 });
    const { id } = await box.issueInvoice(1000, { customer: 'ann' });
    await box.post(`/invoices/${id}/void`);

    expect(await column('tax', 'tax')).toEqual([await ledgerBalance('tax_payable')]);
    expect(total(await column('receivables', 'due'))).toBe(-(await ledgerBalance('receivable')));
    const [billed, recognised, deferred] = await Promise.all(
      ['billed', 'recognised', 'deferred'].map((figure) => column('recognition', figure)),
    );
    expect(total(billed)).toBe(await ledgerBalance('revenue'));
    expect(total(recognised) + deferred.at(-1)).toBe(total(billed));
    // The year's plan earns 1.00 a day, and on 16 April half of the monthly plans' time is left.
    expect([recognised[0], deferred[0], deferred[3]]).toEqual([
      3100 + 9300 + 9300 + 3100 + 700,
      33_400,
      26_000 + (9300 + 3 * 3100) / 2,
    ]);
  });

  test.each(REPORTS.map(({ key }) => key))('the rows behind each figure of %s add up to it', async (key) => {
    const { columns, rows } = await box.get(`/reports/${key}?from=2025-01-01&to=2025-03-31&currency=USD`);
    const figures = rows.flatMap(({ bucket, figures }) =>
      columns
        .filter(({ type, key }) => type !== 'percent' && figures[key])
        .map((one) => ({ ...one, bucket, value: figures[one.key] })),
    );
    expect(figures).not.toEqual([]);
    for (const { bucket, key: figure, type, value } of figures) {
      const behind = await box.all(
        `/reports/${key}/rows?${new URLSearchParams({ from: '2025-01-01', to: '2025-03-31', currency: 'USD', bucket, figure })}`,
      );
      expect(type === 'count' ? behind.length : total(behind.map(({ amount }) => amount))).toBe(value);
    }
  });

  test('currencies are added only at a rate that the operator gave for the date', async () => {
    const refusal = await box.refusal('GET', '/reports/mrr?currency=USD&converted=true');
    expect(refusal.message).toBe('There is no rate from EUR to USD on or before 2025-01-31.');
    await box.post('/exchange_rates', { currency: 'EUR', base: 'USD', date: '2025-01-01', rate: '1.1' });
    await box.post('/exchange_rates', { currency: 'EUR', base: 'USD', date: '2025-03-01', rate: '1.25' });
    const [apart, together] = [await column('mrr', 'mrr'), await column('mrr', 'mrr', '&converted=true')];
    expect(together.map((mrr, month) => mrr - apart[month])).toEqual([2200, 2200, 2500, 2500]);
  });

  test('a report exports in major units', async () => {
    const csv = String(await box.get('/reports/retention/csv?from=2025-02-01&to=2025-02-28&currency=USD'));
    expect(csv).toBe(
      '\ufeffbucket,currency,opening,retained,net_retention\r\n2025-02,USD,247.42,154.42,62.4\r\n',
    );
  });

  test('a rehearsal changes nothing, flags what differs, and equals the run that follows', async () => {
    await box.post('/track', { customer: 'fay', feature: 'calls', value: 999 });
    await box.addCustomer({ external_id: 'hal' });
    await box.subscribe('large', { customer: 'hal', starts_at: at('2025-04-20') });
    const before = await Promise.all(['/invoices', '/events', '/subscriptions'].map((path) => box.all(path)));
    const { data, failures } = await box.post('/billing_runs/rehearse', { until: at('2025-06-01') });
    expect(
      await Promise.all(['/invoices', '/events', '/subscriptions'].map((path) => box.all(path))),
    ).toEqual(before);
    expect([
      failures,
      data.filter(({ flagged }) => flagged).map(({ customer_name, total }) => `${customer_name} ${total}`),
    ]).toEqual([[], ['fay 13090', 'fay 3100']]);

    await box.advanceTo('2025-06-01');
    const essence = (invoices) =>
      invoices
        .map(({ customer, issued_at, lines, total }) => JSON.stringify([customer, issued_at, lines, total]))
        .sort();
    expect(essence(data)).toEqual(essence((await box.all('/invoices')).slice(before[0].length)));
    expect(await box.post('/books/verify')).toMatchObject({ ok: true });
  });
});

test('a seat that is billed as held counts toward MRR as soon as it is added', async () => {
  const { box, addSeat } = await subscribedWith(
    { feature: 'seats', overage: 'charge', price: perUnit(500) },
    { type: 'entity' },
  );
  await addSeat('a');
  await addSeat('b');
  await box.delete('/customers/acme/entities/seats/b');
  expect((await box.get('/reports/revenue')).data).toEqual([{ currency: 'USD', mrr: 1500, arr: 18_000 }]);
});

test('a draft price is replayed over past usage', async () => {
  const { box, track } = await subscribedWith({
    feature: 'calls',
    included: 100,
    overage: 'charge',
    price: perUnit(10),
  });
  await track('calls', 300);
  await box.advanceTo('2025-05-01');
  await track('calls', 50);
  await box.advanceTo('2025-06-01');
  const replay = await box.post('/prices/replay', {
    feature: 'calls',
    currency: 'USD',
    included: 0,
    price: { model: 'package', size: 100, amount: 700 },
  });
  expect(replay).toMatchObject({
    billed: 2000,
    would_pay: 2800,
    customers_paying_more: 1,
    data: [{ customer_name: 'Acme', difference: 800 }],
  });
});

test('a charge is explained from its saved steps, down to its events and seats', async () => {
  const tiers = [
    { up_to: 100, unit_amount: '20' },
    { up_to: null, unit_amount: '5' },
  ];
  const box = await createSandbox();
  await box.addFeature('calls', 'metered');
  await box.addFeature('seats', 'entity');
  const calls = { feature: 'calls', included: 50, overage: 'charge', price: { model: 'graduated', tiers } };
  await box.addPlan('pro', 1000, {
    name: 'Pro',
    items: [calls, { feature: 'seats', overage: 'charge', price: perUnit(300) }],
  });
  await box.post('/coupons', { key: 'tenth', percent: '10', duration: 'forever' });
  await box.addCustomer({ taxes: [{ name: 'VAT', percent: '20' }] });
  await box.subscribe('pro', { coupon: 'tenth' });
  for (const id of ['ann', 'bo']) await box.post('/customers/acme/entities', { feature: 'seats', id });
  await box.delete('/customers/acme/entities/seats/bo');
  await box.post('/usage_events', {
    events: Array(12).fill({ customer: 'acme', feature: 'calls', value: 15 }),
  });
  await box.advanceTo('2025-05-01');
  await box.post('/track', { customer: 'acme', feature: 'calls' });
  await box.patch('/plans/pro', { amount: 5000 });

  const { id, lines } = (await box.invoices()).at(-1);
  const explain = (type, query = '') =>
    box.get(`/invoices/${id}/lines/${lines.find((line) => line.type === type).position}/explanation${query}`);
  const usage = await explain('usage');
  expect(usage.summary).toMatch(
    /^This is usage beyond what Pro includes.*Apr 1.*30, 2025.*version 1 of the plan\.$/,
  );
  expect(usage.calculation.map(({ arithmetic, amount }) => [arithmetic, amount])).toEqual([
    ['50', null],
    ['100 × $0.20', '$20.00'],
    ['30 × $0.05', '$1.50'],
  ]);
  expect(usage.totals.map(({ amount }) => amount)).toEqual(['$21.50', '-$2.15', '$3.87', '$23.22']);
  expect(usage.usage_events.total).toBe(12);
  expect(
    (await explain('usage', `?cursor=${usage.usage_events.next_cursor}`)).usage_events.data,
  ).toHaveLength(2);
  expect(await explain('quantity', '?locale=de')).toMatchObject({
    holders: ['ann'],
    summary: expect.stringContaining('im Voraus'),
  });
});
