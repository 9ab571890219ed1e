import { expect, test } from 'vitest';
import { programSchemaVersion, readSchemaVersion } from '@/db/migrate';
import { FAULT_TEST, keepTracking, obstruct, overdueBusiness } from '../support/faults';
import { withConnection } from '../support/postgres';
import {
  newDatabase,
  runCommand,
  startCommand,
  startServerProcess,
  startWorkerProcess,
  useOwnDatabase,
} from '../support/processes';

test('kill -9 during usage loses no acknowledged event, and counts no repeat', FAULT_TEST, async () => {
  await useOwnDatabase();
  const business = await overdueBusiness({ periods: 1 });
  const servers = [await startServerProcess()];
  const traffic = keepTracking(business, servers);
  for (let kills = 0; kills < 2; kills += 1) {
    await traffic.flows();
    await servers[0].stop('SIGKILL');
    servers[0] = await startServerProcess();
  }
  expect(traffic.interrupted).toBeGreaterThan(0);
  await traffic.expectEachCountedOnce();
  await business.expectEachPeriodBilledOnce();
});

test('kill -9 during a billing run bills no period twice, and skips no number', FAULT_TEST, async () => {
  const url = await useOwnDatabase();
  const { live, names, expectEachPeriodBilledOnce } = await overdueBusiness();
  // The renewals have drawn their numbers by the time that they write to the ledger.
  const ledger = await obstruct(url, 'lock table journal_entries in exclusive mode');
  const doomed = await startWorkerProcess();
  await ledger.reached();
  await doomed.stop('SIGKILL');
  await ledger.remove();
  expect(await live.all('/invoices')).toHaveLength(names.length);

  await startWorkerProcess();
  await expectEachPeriodBilledOnce();
});

test('kill -9 during a migration leaves none of it, and the next start does it all', FAULT_TEST, async () => {
  const url = await newDatabase({ migrated: false });
  const lateTable = await obstruct(url, 'create table usage_events ()');
  const doomed = await startCommand(['migrate'], { DATABASE_URL: url });
  await lateTable.reached();
  await doomed.stop('SIGKILL');
  await lateTable.remove();
  const tables = await withConnection(url, (sql) => sql`select from pg_tables where schemaname = 'public'`);
  expect(tables).toHaveLength(0);

  expect(await runCommand(['migrate'], { DATABASE_URL: url })).toMatchObject({ code: 0 });
  expect(await withConnection(url, readSchemaVersion)).toBe(programSchemaVersion('.'));
});
