import { expect, test, vi, onTestFinished } from 'vitest';
import { findPgBouncer } from '@/bin/setup/pgbouncer.js';
import { concurrently } from '../support/api-client';
import { FAULT_TEST, keepTracking, overdueBusiness, WITHIN_A_MINUTE } from '../support/faults';
import { startPgBouncer } from '../support/pgbouncer';
import { createDatabase, disconnect, withConnection } from '../support/postgres';
import { newDatabase, startServerProcess, startWorkerProcess, useOwnDatabase } from '../support/processes';
import { createSandbox } from '../support/sandbox';

/** Two servers and two workers, all started at the same moment. */
async function startFleet(settings) {
  const [servers, workers] = await Promise.all([
    concurrently(2, () => startServerProcess(settings, { flags: ['--no-web', '--no-worker'] })),
    concurrently(2, () => startWorkerProcess(settings)),
  ]);
  return { servers, workers };
}

async function expectToStayExact({ servers, workers }, business) {
  const traffic = keepTracking(business, servers);
  await business.expectEachPeriodBilledOnce();
  await traffic.expectEachCountedOnce();
  await expect
    .poll(() => business.live.get('/system_health'), WITHIN_A_MINUTE)
    .toMatchObject({ workers: 2, jobs_waiting: 0, jobs_failed: 0 });
  expect(traffic.interrupted).toBe(0);
  for (const { output } of [...servers, ...workers]) expect(output).not.toMatch(/"level":[456]0/);
}

test(
  'servers and workers started together on an empty database migrate it once, and stay exact',
  FAULT_TEST,
  async () => {
    await useOwnDatabase(await newDatabase({ migrated: false }));
    const fleet = await startFleet();
    await expectToStayExact(fleet, await overdueBusiness());
  },
);

test.runIf(findPgBouncer())('so do they behind PgBouncer in transaction mode', FAULT_TEST, async () => {
  const url = await useOwnDatabase(await newDatabase({ migrated: false }));
  const fleet = await startFleet({
    DATABASE_URL: await startPgBouncer(url, { poolSize: 6 }),
    DATABASE_PREPARE: 'false',
  });
  await expectToStayExact(fleet, await overdueBusiness());
});

test('reports read from the replica, and all else from the primary', async () => {
  const primary = await useOwnDatabase();
  const box = await createSandbox('2025-04-01');
  await box.addCustomer({ card: null });
  await box.issueInvoice(1000);

  // A read-only copy stands in for a replica that has fallen behind.
  await disconnect();
  const name = new URL(primary).pathname.slice(1);
  const other = await newDatabase({ migrated: false });
  const replica = await createDatabase(other, `${name}_replica`, name);
  await withConnection(
    replica,
    (sql) => sql`alter database ${sql(`${name}_replica`)} set default_transaction_read_only = on`,
  );
  const readReport = async () => {
    const report = await box.get('/reports/receivables');
    const [{ bucket }] = report.rows;
    const rows = await box.get(
      `/reports/receivables/rows?${new URLSearchParams({ bucket, figure: report.columns[0].key })}`,
    );
    return [report, rows, String(await box.get('/reports/receivables/csv'))];
  };
  const before = await readReport();
  await box.issueInvoice(2000);
  for (const [index, answer] of (await readReport()).entries()) expect(answer).not.toEqual(before[index]);

  vi.stubEnv('DATABASE_REPLICA_URL', replica);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await readReport()).toEqual(before);
  await box.issueInvoice(3000);
  expect(await box.invoiceTotals()).toEqual([1000, 2000, 3000]);
});
