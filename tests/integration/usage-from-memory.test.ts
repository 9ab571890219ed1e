// A decision made from memory must never stand once what it rested on has changed.
import { afterEach, expect, test, vi } from 'vitest';
import * as finding from '@/lib/usage/entitlements/find-states';
import { subscribedWith } from '../support/usage';

/** Two calls are tracked, so the customer and the counter are remembered. */
async function remembered(options?) {
  const story = await subscribedWith({ feature: 'calls', included: 100 }, options);
  await story.track('calls', 1, { id: 'first' });
  await story.track('calls');
  const { db, environment } = await story.box.context();
  return { ...story, sql: db.$client, environment };
}

afterEach(() => vi.restoreAllMocks());

test('plain usage reads nothing, and is counted', async () => {
  const { track, report, check } = await remembered();
  const reads = vi.spyOn(finding, 'findStates');
  expect(await track('calls', 3, { id: 'new' })).toMatchObject({ allowed: true, used: 5, duplicate: false });
  expect(await report('calls', { value: 4 }, { value: 1 })).toMatchObject({ accepted: 2 });
  expect(reads).not.toHaveBeenCalled();
  expect(await check('calls')).toMatchObject({ used: 10 });
});

test('a counter that was written elsewhere is read again', async () => {
  const { track, sql, environment } = await remembered({ verify: false });
  await sql`update usage_counters set used = 100 where environment_id = ${environment.id}`;
  expect(await track('calls')).toMatchObject({ allowed: false, used: 100 });
  expect(await sql`select from usage_events where environment_id = ${environment.id}`).toHaveLength(2);
});

test('a customer whose subscription has changed is read again', async () => {
  const { track, act } = await remembered();
  await act('cancel', { timing: 'now' });
  expect(await track('calls')).toMatchObject({ allowed: false, reason: 'canceled' });
});

test('a name that has moved to another customer counts for that one', async () => {
  const { box, track } = await remembered();
  await box.patch('/customers/acme', { external_id: 'former' });
  await box.addCustomer();
  await box.subscribe('plan');
  expect(await track('calls')).toMatchObject({ used: 1 });
});

test('a clock that was moved elsewhere dates the event', async () => {
  const { box, track, sql, environment } = await remembered();
  await sql`update environments set clock = '2025-04-20Z' where id = ${environment.id}`;
  await track('calls', 1, { id: 'later' });
  const latest = (await box.all('/usage_events')).at(-1);
  expect(latest).toMatchObject({ id: 'later', timestamp: '2025-04-20T00:00:00.000Z' });
});

test('a stored id is a repeat, and the rest of its batch counts once', async () => {
  const { track, report, check } = await remembered();
  expect(await report('calls', { id: 'first' }, { id: 'second' })).toMatchObject({
    accepted: 1,
    duplicates: 1,
  });
  expect(await track('calls', 1, { id: 'first' })).toMatchObject({ duplicate: true });
  expect(await check('calls')).toMatchObject({ used: 3 });
});

test('one customer under both names in one batch is counted exactly', async () => {
  const { box, track, report, check } = await remembered();
  const { id: customer } = await box.get('/customers/acme');
  const both = [{ value: 10 }, { customer, value: 20 }];
  await track('calls', 1, { customer });
  for (let round = 0; round < 2; round += 1) await report('calls', ...both);
  expect(await check('calls')).toMatchObject({ used: 63 });
});
