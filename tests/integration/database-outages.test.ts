import { readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'drizzle-orm';
import { expect, onTestFinished, test } from 'vitest';
import { getDatabase } from '@/db/client';
import { isConnectionLost } from '@/db/errors';
import { migrateDatabase } from '@/db/migrate';
import { startEmbeddedPostgres } from '@/lib/server/postgres/embedded';
import { concurrently } from '../support/api-client';
import {
  dropConnections,
  FAULT_TEST,
  keepTracking,
  obstruct,
  overdueBusiness,
  WITHIN_A_MINUTE,
} from '../support/faults';
import { scratchFolder, startServerProcess, useOwnDatabase } from '../support/processes';

/** A new invoice's e-mail passes through the outbox and the job queue. */
async function expectBackgroundWorkToGoOn(live) {
  await live.addCustomer({ card: null });
  await live.issueInvoice(1000);
  await expect
    .poll(() => live.get('/system_health'), WITHIN_A_MINUTE)
    .toMatchObject({ workers: 1, outbox_events: 0, jobs_waiting: 0, jobs_failed: 0 });
}

test('a transaction that loses its connection writes nothing more, even after the pool has reconnected', async () => {
  const url = await useOwnDatabase();
  const db = getDatabase();
  await db.execute(sql`create table marks (mark text)`);
  let lateWrite;
  const interrupted = db.transaction(async (tx) => {
    await tx.execute(sql`insert into marks values ('before')`);
    lateWrite = (async () => {
      await dropConnections(url);
      await sleep(100);
      await concurrently(30, () => db.execute(sql`select pg_sleep(0.01)`));
      await tx.execute(sql`insert into marks values ('after')`);
    })();
    await lateWrite;
  });
  await expect(interrupted).rejects.toSatisfy(isConnectionLost);
  await expect(lateWrite).rejects.toSatisfy(isConnectionLost);
  expect(await db.execute(sql`select mark from marks`)).toHaveLength(0);
});

test('connections that keep dropping during usage and billing cost nothing', FAULT_TEST, async () => {
  const url = await useOwnDatabase();
  const business = await overdueBusiness({ periods: 8 });
  const ledger = await obstruct(url, 'lock table journal_entries in exclusive mode');
  const server = await startServerProcess();
  const traffic = keepTracking(business, [server]);
  await ledger.reached();
  for (let drops = 0; drops < 8; drops += 1) {
    await dropConnections(url);
    await sleep(100 * drops);
  }

  await traffic.expectEachCountedOnce();
  await business.expectEachPeriodBilledOnce();
  await expectBackgroundWorkToGoOn(business.live);
  expect((await server.stop()).code).toBe(0);
});

test(
  'Postgres crashing and restarting costs nothing, and each 503 is logged under its id',
  FAULT_TEST,
  async () => {
    const folder = scratchFolder();
    const postgres = await startEmbeddedPostgres(folder);
    onTestFinished(postgres.stop);
    await migrateDatabase(postgres.url, '.');
    await useOwnDatabase(postgres.url);
    const business = await overdueBusiness({ periods: 8 });
    const server = await startServerProcess();
    const traffic = keepTracking(business, [server]);
    await traffic.flows();

    // SIGQUIT ends it with no checkpoint, so it has to recover from its log.
    process.kill(
      Number.parseInt(readFileSync(path.join(folder, 'postgres/data/postmaster.pid'), 'utf8')),
      'SIGQUIT',
    );
    await expect.poll(() => traffic.refused, WITHIN_A_MINUTE).toBeDefined();
    const { headers, body } = traffic.refused;
    expect(body.error.code).toBe('unavailable');
    await expect.poll(() => server.output).toContain(`"request_id":"${headers.get('request-id')}"`);

    await traffic.expectEachCountedOnce();
    await business.expectEachPeriodBilledOnce();
    await expectBackgroundWorkToGoOn(business.live);
    for (const secret of [business.live.key, new URL(postgres.url).password])
      expect(server.output).not.toContain(secret);
  },
);
