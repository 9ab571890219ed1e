import { eq, sql } from 'drizzle-orm';
import { describe, expect, onTestFinished, test } from 'vitest';
import { getDatabase } from '@/db/client';
import { customers } from '@/db/schema/customers';
import { idempotencyKeys } from '@/db/schema/operations';
import { nounModules } from '@/lib/api/modules';
import { monitoringApi } from '@/lib/api/monitoring';
import { logger } from '@/lib/core/logger';
import { takeLease } from '@/lib/operation/leases';
import { updateRow } from '@/lib/operation/rows';
import { holdingClock, tryHoldingClock } from '@/lib/worker/clock-lease';
import { runSweeps } from '@/lib/worker/sweeps';
import { unlockAbandonedJobs, unlockForgottenJobs } from '@/lib/worker/unlock-jobs';
import { startWorkerProcess, useOwnDatabase } from '../support/processes';
import { createLive, createSandbox } from '../support/sandbox';
import { drainWorker, makeJobsDue } from '../support/worker';

function addHandlers(...eventHandlers) {
  const noun = { eventHandlers };
  nounModules.unshift(noun);
  const { level } = logger();
  logger().level = 'silent';
  onTestFinished(() => {
    nounModules.splice(nounModules.indexOf(noun), 1);
    logger().level = level;
  });
}

/** A sandbox in which a handler wrote to the customer "bad", and then failed on its event. */
async function withFailedHandler() {
  const box = await createSandbox();
  const state = { box, isBroken: true, seen: [] };
  addHandlers(
    {
      name: 'fragile',
      async handle(ctx, batch) {
        for (const event of batch) {
          await updateRow(ctx, customers, event.customerId, { phone: 'handled' });
          if (state.isBroken && event.data.external_id === 'bad') throw new Error('The handler broke.');
        }
      },
    },
    {
      name: 'sound',
      handle: async (_ctx, batch) => state.seen.push(...batch.map(({ data }) => data.external_id)),
    },
  );
  for (const external_id of ['bad', 'good']) await box.addCustomer({ external_id, card: null });
  await drainWorker(box);
  return state;
}

const phoneOf = async (box, customer) => (await box.get(`/customers/${customer}`)).phone;

describe('the outbox', () => {
  test('a failing handler holds up no other handler or event, and its event is kept for a retry', async () => {
    const state = await withFailedHandler();
    const { box } = state;
    expect(state.seen).toEqual(['bad', 'good']);
    expect([await phoneOf(box, 'bad'), await phoneOf(box, 'good')]).toEqual([null, 'handled']);

    const [job] = await box.all('/failed_jobs');
    expect(job).toMatchObject({ status: 'retrying', attempts: 1, last_error: 'The handler broke.' });
    const stranger = await createSandbox();
    expect(await stranger.all('/failed_jobs')).toEqual([]);
    expect(await stranger.refusal('POST', `/failed_jobs/${job.id}/retry`)).toMatchObject({ status: 404 });

    state.isBroken = false;
    await box.post(`/failed_jobs/${job.id}/retry`);
    await drainWorker(box);
    expect(await phoneOf(box, 'bad')).toBe('handled');
    expect(state.seen).toEqual(['bad', 'good']);
    expect(await box.all('/failed_jobs')).toEqual([]);
  });

  test('a job that uses up its attempts is counted until it is discarded', async () => {
    const { box } = await withFailedHandler();
    const [{ id }] = await box.all('/failed_jobs');
    await getDatabase().execute(
      sql`update graphile_worker._private_jobs set max_attempts = 2 where id = ${id.slice(4)}`,
    );
    await makeJobsDue(box);
    await drainWorker(box);

    expect(await box.all('/failed_jobs')).toMatchObject([{ status: 'failed', next_attempt_at: null }]);
    expect(await box.get('/system_health')).toMatchObject({
      jobs_failed: 1,
      jobs_waiting: 0,
      outbox_events: 0,
    });
    await box.delete(`/failed_jobs/${id}`);
    expect(await box.get('/system_health')).toMatchObject({ jobs_failed: 0 });
  });
});

test("a dead worker's jobs are unlocked, and a live one's or another application's are left alone", async () => {
  const db = getDatabase();
  const ours = JSON.stringify({ environmentId: (await (await createSandbox()).context()).environment.id });
  const payloads = { dead: ours, alive: ours, 'other application': '{}' };
  for (const [holder, payload] of Object.entries(payloads)) {
    await db.execute(sql`select graphile_worker.add_job('slow', ${payload}::json, job_key => ${holder})`);
    await db.execute(sql`
      update graphile_worker._private_jobs set locked_by = key, locked_at = now() - interval '30 seconds'
      where key = ${holder}`);
  }
  await takeLease('worker/alive', 'alive');
  await unlockAbandonedJobs();
  expect(
    await db.execute(
      sql`select locked_by from graphile_worker.jobs where task_identifier = 'slow' order by key`,
    ),
  ).toEqual([{ locked_by: 'alive' }, { locked_by: null }, { locked_by: 'other application' }]);
});

test('a worker unlocks the jobs that it has long held and is not running', async () => {
  const sql = getDatabase().$client;
  const lock = async (key, holder, seconds) => {
    const [{ id }] = await sql`select id from graphile_worker.add_job('slow', job_key => ${key})`;
    await sql`
      update graphile_worker._private_jobs
      set locked_by = ${holder}, locked_at = now() - make_interval(secs => ${seconds}) where id = ${id}`;
    return Number(id);
  };
  await lock('forgotten', 'own', 30);
  await lock('just taken', 'own', 0);
  await lock("another's", 'other', 30);
  await unlockForgottenJobs('own', [await lock('running', 'own', 30)]);
  expect(await sql`select key from graphile_worker.jobs where locked_by is null`).toEqual([
    { key: 'forgotten' },
  ]);
});

test("a sandbox's clock has one holder at a time", async () => {
  const order = [];
  let second;
  await holdingClock('env_1', async () => {
    second = holdingClock('env_1', async () => order.push('second'));
    expect(await tryHoldingClock('env_1', async () => order.push('worker'))).toBe(false);
    order.push('first');
  });
  await second;
  expect(order).toEqual(['first', 'second']);
});

test('idempotency keys are kept for 48 hours', async () => {
  const { db, environment } = await (await createSandbox()).context();
  const aged = (hours) => ({
    environmentId: environment.id,
    key: `${hours} hours`,
    fingerprint: '',
    createdAt: new Date(Date.now() - hours * 3_600_000),
  });
  await db.insert(idempotencyKeys).values([aged(47), aged(49)]);
  await runSweeps();
  const kept = await db
    .select()
    .from(idempotencyKeys)
    .where(eq(idempotencyKeys.environmentId, environment.id));
  expect(kept.map(({ key }) => key)).toEqual(['47 hours']);
});

test('metrics need their token, and follow a real worker as it empties the outbox', async () => {
  await useOwnDatabase();
  const scrape = (token) =>
    monitoringApi.request('/api/metrics', { headers: { authorization: `Bearer ${token}` } });
  expect((await scrape('')).status).toBe(404);

  process.env.METRICS_TOKEN = 'a-token-for-prometheus';
  onTestFinished(() => void delete process.env.METRICS_TOKEN);
  expect((await scrape('wrong')).status).toBe(401);

  const metrics = async () => (await scrape(process.env.METRICS_TOKEN)).text();
  await (await createLive()).addCustomer({ card: null });
  expect(await metrics()).toMatch(/^billwright_workers 0$.*^billwright_outbox_events 1$/ms);
  const worker = await startWorkerProcess();
  await expect.poll(metrics).toMatch(/^billwright_workers 1$.*^billwright_outbox_events 0$/ms);
  expect(await worker.stop()).toEqual({ code: 0, output: 'The Billwright worker is running.' });
  expect(await metrics()).toMatch(/^billwright_workers 0$/m);
});
