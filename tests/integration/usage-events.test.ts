import { sql } from 'drizzle-orm';
import { describe, expect, test } from 'vitest';
import { getDatabase } from '@/db/client';
import { MAX_QUEUED_REQUESTS } from '@/lib/usage/ingest/batch-queue';
import { commitUsage } from '@/lib/usage/ingest/shared-commit';
import { at, concurrently, perUnit } from '../support/api-client';
import { subscribedWith } from '../support/usage';

const UNLIMITED = { feature: 'calls', included: 'unlimited' };

describe('aggregations', () => {
  const events = [
    { id: 'a', value: 5, timestamp: at('2025-04-03'), properties: { user: 'ann' } },
    { id: 'b', value: 9.5, timestamp: at('2025-04-02'), properties: { user: 'bo' } },
    { id: 'c', value: 2, timestamp: at('2025-04-01'), properties: { user: 'ann' } },
  ];

  test.each([
    ['sum', [16.5, 11.5, 2]],
    ['count', [3, 2, 1]],
    ['max', [9.5, 9.5, 2]],
    ['last', [5, 9.5, 2]],
    ['unique_count', [2, 2, 1]],
  ])('%s counts its events, and again as two are voided', async (aggregation, expected) => {
    const feature = { aggregation, property: aggregation === 'unique_count' ? 'user' : undefined };
    const { box, report, check, voidEvent } = await subscribedWith(UNLIMITED, { feature });
    await box.advanceTo('2025-04-04');
    await report('calls', ...events);
    const seen = [];
    for (const id of [null, 'a', 'b']) {
      if (id) await voidEvent('calls', id);
      const { used } = await check('calls');
      expect((await box.get('/usage?feature=calls')).data[0].value).toBe(used);
      seen.push(used);
    }
    expect(seen).toEqual(expected);
  });

  test('a member that is already counted passes a full limit', async () => {
    const feature = { aggregation: 'unique_count', property: 'user' };
    const { track } = await subscribedWith({ feature: 'users', included: 1 }, { feature });
    const visit = async (user) => (await track('users', 1, { properties: { user } })).allowed;
    expect([await visit('ann'), await visit('bo'), await visit('ann')]).toEqual([true, false, true]);
  });
});

describe('an event id', () => {
  test('counts once, however it is sent', async () => {
    const { box, track, report, check } = await subscribedWith({ feature: 'calls', included: 5 });
    const answers = await concurrently(10, () => track('calls', 5, { id: 'one' }));
    expect(answers.every(({ allowed }) => allowed)).toBe(true);
    expect(answers.filter(({ duplicate }) => !duplicate)).toHaveLength(1);
    expect(await report('calls', { id: 'one', value: '5.0' })).toEqual({
      accepted: 0,
      duplicates: 1,
      rejected: [],
    });
    const conflict = await box.refusal('POST', '/track', {
      customer: 'acme',
      feature: 'calls',
      id: 'one',
      value: 6,
    });
    expect(conflict).toMatchObject({ status: 409, code: 'id_conflict' });
    expect(await check('calls')).toMatchObject({ used: 5 });
  });

  test('is not used up by a refusal', async () => {
    const { track, grant } = await subscribedWith({ feature: 'calls', included: 1 });
    expect(await track('calls', 2, { id: 'one' })).toMatchObject({ allowed: false, duplicate: false });
    await grant('calls', 1);
    expect(await track('calls', 2, { id: 'one' })).toMatchObject({ allowed: true, duplicate: false });
  });
});

describe('a batch', () => {
  test('rejects each bad event alone, and keeps it for the operator', async () => {
    const { box, check } = await subscribedWith(UNLIMITED);
    await box.addFeature('sso', 'boolean');
    const good = { customer: 'acme', feature: 'calls' };
    const events = [
      good,
      { ...good, customer: 'nobody' },
      { ...good, feature: 'sso' },
      { ...good, value: -1 },
      { ...good, timestamp: at('2025-04-01T00:05:01Z') },
      { ...good, timestamp: at('2024-12-31') },
      { ...good, id: 'nul\0' },
      { ...good, properties: { note: 'x'.repeat(501) } },
      { ...good, entity: 'ghost' },
      null,
      { ...good, id: 'quotes "\\ and \u{1F600}', properties: { tab: '\t\n' } },
    ];
    const { accepted, rejected } = await box.post('/usage_events', { events });
    expect(accepted).toBe(2);
    expect(rejected.map(({ index, code }) => `${index} ${code}`)).toEqual([
      '1 not_found',
      '2 invalid_request',
      '3 invalid_request',
      '4 timestamp_in_future',
      '5 timestamp_too_old',
      '6 invalid_request',
      '7 invalid_request',
      '8 not_found',
      '9 invalid_request',
    ]);
    expect(rejected[6].message).toContain('500');
    expect(await check('calls')).toMatchObject({ used: 2 });
    expect((await box.all('/usage_events/rejected')).map(({ message }) => message)).toEqual(
      rejected.map(({ message }) => message),
    );
    expect((await box.all('/usage_events'))[1]).toMatchObject({
      id: events[10].id,
      properties: events[10].properties,
    });
  });

  test('past its limits is refused whole, by name', async () => {
    const { box } = await subscribedWith(UNLIMITED);
    const event = { customer: 'acme', feature: 'calls' };
    const tooMany = await box.refusal('POST', '/usage_events', { events: Array(1001).fill(event) });
    expect(tooMany).toMatchObject({ status: 400, message: expect.stringContaining('1000') });
    const tooLarge = await box.refusal('POST', '/track', { ...event, id: 'x'.repeat(5 * 1024 * 1024) });
    expect(tooLarge).toMatchObject({ status: 413, message: expect.stringContaining('4 MB') });
  });
});

describe('the shared commit', () => {
  /** Runs `work` while another transaction holds the customer `acme`. */
  const whileLocked = async (box, work) => {
    const { id } = await box.get('/customers/acme');
    return getDatabase().transaction(async (db) => {
      await db.execute(sql`select from customers where id = ${id} for no key update`);
      return work();
    });
  };

  test('lets others pass a locked customer, who is served afterwards', async () => {
    const { box, track } = await subscribedWith(UNLIMITED);
    await box.addCustomer({ external_id: 'other' });
    await box.subscribe('plan', { customer: 'other' });
    const { waiting } = await whileLocked(box, async () => {
      const waiting = track('calls', 3);
      expect(await track('calls', 1, { customer: 'other' })).toMatchObject({ used: 1 });
      return { waiting };
    });
    expect(await waiting).toMatchObject({ used: 3 });
  });

  test('answers 429 once its queue is full, and loses nothing that it took', async () => {
    const { box, check } = await subscribedWith(UNLIMITED);
    const ctx = await box.context();
    const request = { intent: 'report', customer: 'acme', feature: 'calls', value: '1' };
    const { queued } = await whileLocked(box, async () => {
      const queued = commitUsage(ctx, Array(MAX_QUEUED_REQUESTS).fill(request));
      const reply = await box.request('POST', '/track', { customer: 'acme', feature: 'calls' });
      expect([reply.status, reply.headers.get('retry-after')]).toEqual([429, '1']);
      return { queued };
    });
    await queued;
    expect(await check('calls')).toMatchObject({ used: MAX_QUEUED_REQUESTS });
  });

  test('fails only the event that the database refuses', async () => {
    const { box, check } = await subscribedWith(UNLIMITED);
    const request = { intent: 'report', customer: 'acme', feature: 'calls', value: '1' };
    const outcomes = await commitUsage(await box.context(), [
      request,
      { ...request, cost: 'not a number' },
      request,
    ]);
    expect(outcomes.map((outcome) => outcome instanceof Error)).toEqual([false, true, false]);
    expect(await check('calls')).toMatchObject({ used: 2 });
  });
});

test('an operator sets a counter on the record, and billing follows', async () => {
  const item = { feature: 'calls', included: 100, overage: 'charge', price: perUnit(10) };
  const { box, track, billed } = await subscribedWith(item);
  await track('calls', 500);
  expect(
    await box.put('/customers/acme/counters/calls', { value: 120, reason: 'A runaway job' }),
  ).toMatchObject({ used: 120 });
  expect((await box.all('/usage_events')).at(-1)).toMatchObject({
    kind: 'set',
    counted: -380,
    reason: 'A runaway job',
  });
  await box.advanceTo('2025-05-01');
  expect(await billed('usage')).toEqual([0, 200]);
});

test('usage is totalled by day and property, and its cost stands beside its revenue', async () => {
  const { box, report } = await subscribedWith({ feature: 'calls', overage: 'charge', price: perUnit(10) });
  await box.advanceTo('2025-04-10');
  const event = (day, value, region) => ({
    timestamp: at(`2025-04-0${day}T02:00:00Z`),
    value,
    cost: '2.5',
    properties: { region },
  });
  await report('calls', event(2, 1, 'eu'), event(2, 2, 'us'), event(3, 4, 'eu'));
  const { data } = await box.get(
    '/usage?feature=calls&interval=day&timezone=America/New_York&group_by=property&property=region',
  );
  expect(data.map(({ start, group, value }) => [start.slice(5, 13), group, value])).toEqual([
    ['04-01T04', 'us', 2],
    ['04-01T04', 'eu', 1],
    ['04-02T04', 'eu', 4],
  ]);
  const first = await box.get('/usage_events?property=region&property_value=eu&limit=1');
  const second = await box.get(`/usage_events?property=region&property_value=eu&cursor=${first.next_cursor}`);
  expect([...first.data, ...second.data].map(({ value }) => value)).toEqual([4, 1]);

  await box.advanceTo('2025-05-01');
  expect((await box.get('/usage/margin')).data).toEqual([
    { feature: 'calls', currency: 'USD', revenue: 70, cost: 8, margin: 62 },
  ]);
});

test.each([
  ['a total', sql`used = used + 1`, 'events add up to 7'],
  ['its billable units', sql`segments = replace(segments::text, '"7"', '"6"')::jsonb`, 'is rated on 6 units'],
])('verifying the books notices a counter with %s corrupted', async (_, corruption, problem) => {
  const { box, track, subscription } = await subscribedWith(UNLIMITED, { verify: false });
  await track('calls', 7);
  expect(await box.post('/books/verify')).toMatchObject({ ok: true });
  await getDatabase().execute(
    sql`update usage_counters set ${corruption} where customer_id = ${subscription.customer}`,
  );
  const { ok, problems } = await box.post('/books/verify');
  expect([ok, problems[0]]).toEqual([false, expect.stringContaining(problem)]);
});
