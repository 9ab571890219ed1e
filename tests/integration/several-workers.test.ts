import { eq } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { getDatabase } from '@/db/client';
import { environments } from '@/db/schema/environments';
import { invoices } from '@/db/schema/invoices';
import { findOperation } from '@/lib/api/registry';
import { execute } from '@/lib/operation/execute';
import { holdingClock } from '@/lib/worker/clock-lease';
import { findDueEnvironments, runDueWork } from '@/lib/worker/run-due-work';
import { at, concurrently } from '../support/api-client';
import { startWorkerProcess, useOwnDatabase } from '../support/processes';
import { createLive, createSandbox } from '../support/sandbox';

const DAY_MS = 86_400_000;

test('workers catch up after downtime and bill each period once, though one is killed on the way', async () => {
  const [CUSTOMERS, PERIODS] = [20, 6];
  await useOwnDatabase();
  const live = await createLive();
  await live.addPlan('daily', 500, { interval: 'day' });
  const { environment, actor } = await live.context();
  const daysAgo = {
    actor,
    environment: { ...environment, clock: new Date(Date.now() - (PERIODS - 0.5) * DAY_MS) },
  };
  await concurrently(CUSTOMERS, async (index) => {
    const { id } = await live.addCustomer({ external_id: `customer-${index}`, card: null });
    await execute(findOperation('subscriptions.create'), daysAgo, {
      customer: id,
      plan: 'daily',
      collection: 'invoice',
    });
  });
  expect((await live.get('/system_health')).billing_lag_seconds).toBeGreaterThan(4 * 86_400);

  const invoiceCount = () => getDatabase().$count(invoices);
  const doomed = await startWorkerProcess();
  await expect.poll(invoiceCount, { interval: 5 }).toBeGreaterThan(CUSTOMERS);
  await doomed.stop('SIGKILL');
  await concurrently(2, () => startWorkerProcess());
  await expect.poll(findDueEnvironments).toEqual([]);

  const issued = await live.all('/invoices');
  const places = issued.map(({ number }) => Number(number.match(/\d+$/)[0])).toSorted((a, b) => a - b);
  expect(places).toEqual(Array.from({ length: CUSTOMERS * PERIODS }, (_, index) => index + 1));
  expect(new Set(issued.map(({ customer, lines }) => customer + lines[0].period_start)).size).toBe(
    issued.length,
  );
  expect(await live.get('/system_health')).toMatchObject({ billing_lag_seconds: 0, parked_customers: 0 });
  expect((await live.post('/books/verify')).problems).toEqual([]);
});

test("a frozen sandbox's work is due by its own clock, and waits while that clock is being moved", async () => {
  const box = await createSandbox('2025-04-01');
  await box.addPlan('pro', 4900);
  await box.addCustomer();
  await box.subscribe('pro');
  const { db, environment } = await box.context();
  const isDue = async () => (await findDueEnvironments()).some(({ id }) => id === environment.id);
  expect(await isDue()).toBe(false);

  await db
    .update(environments)
    .set({ clock: new Date(at('2025-05-01')) })
    .where(eq(environments.id, environment.id));
  expect(await isDue()).toBe(true);
  await holdingClock(environment.id, () => runDueWork(environment));
  expect(await box.invoiceTotals()).toEqual([4900]);

  await runDueWork(environment);
  expect(await box.invoiceTotals()).toEqual([4900, 4900]);
  expect(await isDue()).toBe(false);
});
