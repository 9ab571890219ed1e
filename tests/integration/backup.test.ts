import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { applyMigrations, holdingSchemaLock, programSchemaVersion, readSchemaVersion } from '@/db/migrate';
import journal from '@/db/migrations/meta/_journal.json';
import { flushRequestLog } from '@/lib/api/request-log';
import { enqueue } from '@/lib/operation/jobs';
import { listTables } from '@/lib/server/backup/format';
import { openBackup } from '@/lib/server/backup/read';
import { restoreBackup } from '@/lib/server/backup/restore';
import { writeBackup } from '@/lib/server/backup/write';
import { redeliverEvent } from '@/lib/worker/dispatch-events';
import { withConnection } from '../support/postgres';
import { newDatabase, runCommand, scratchFolder, useOwnDatabase } from '../support/processes';
import { createSandbox } from '../support/sandbox';

const backupFile = () => path.join(scratchFolder(), 'books.backup');

/** Every row, waiting job, foreign key and trigger. */
function everythingIn(url) {
  return withConnection(url, async (sql) => {
    const rows = {};
    for (const { name } of await listTables(sql)) {
      rows[name] = [...(await sql`select to_jsonb(t)::text as row from ${sql(name)} t order by 1`)];
    }
    const jobs =
      await sql`select payload::text, run_at, attempts from graphile_worker._private_jobs order by id`;
    const keys =
      await sql`select pg_get_constraintdef(oid) from pg_constraint where contype = 'f' order by 1`;
    const triggers = await sql`select tgname, tgenabled from pg_trigger where not tgisinternal order by 1, 2`;
    return { rows, jobs: [...jobs], keys: [...keys], triggers: [...triggers] };
  });
}

test('a restored backup is the same database, and `verify` notices when its books are not', async () => {
  const original = await useOwnDatabase();
  const box = await createSandbox('2025-04-01', { verify: false });
  await box.addCustomer({ card: null, name: '株式会社 Ünïcode', metadata: { note: 'a\tb\r\n\\.\n\u2028c' } });
  await box.issueInvoice(12_345);
  await enqueue(await box.context(), redeliverEvent, { handler: 'mail', eventId: 'evt_1' });
  await flushRequestLog();

  const file = backupFile();
  expect(await runCommand(['backup', file])).toMatchObject({ code: 0 });
  const copy = { DATABASE_URL: await newDatabase({ migrated: false }) };
  const underOtherSecret = await runCommand(['restore', file], { ...copy, APP_SECRET: 'x'.repeat(32) });
  expect(underOtherSecret).toEqual({ code: 1, output: expect.stringContaining('another APP_SECRET') });
  expect(await runCommand(['restore', file], copy)).toMatchObject({ code: 0 });

  const restored = await everythingIn(copy.DATABASE_URL);
  expect([restored.rows.invoices.length, restored.jobs.length]).toEqual([1, 1]);
  expect(restored).toEqual(await everythingIn(original));
  expect(await runCommand(['verify'], copy)).toEqual({
    code: 0,
    output: expect.stringContaining('books verify'),
  });

  await withConnection(copy.DATABASE_URL, (sql) => sql`update customers set credit_balance = 1`);
  expect(await runCommand(['verify'], copy)).toEqual({ code: 1, output: expect.stringContaining('FAILED') });
});

test('a backup of an older schema is upgraded as it is restored', async () => {
  const old = await newDatabase({ migrated: false });
  await holdingSchemaLock(old, async (tx) => {
    await applyMigrations(tx, '.', journal.entries[0].when);
    await tx`insert into organizations (id, name, created_at) values ('org_1', 'Northwind', now())`;
  });
  const file = backupFile();
  await writeBackup(old, file);

  const current = await newDatabase({ migrated: false });
  await restoreBackup(current, await openBackup(file));
  expect(await withConnection(current, readSchemaVersion)).toBe(programSchemaVersion('.'));
  expect(await withConnection(current, (sql) => sql`select name from organizations`)).toEqual([
    { name: 'Northwind' },
  ]);
});

test('nothing is overwritten, and a damaged file is refused', async () => {
  const url = await useOwnDatabase();
  await createSandbox('2025-04-01', { verify: false });
  const file = backupFile();
  await writeBackup(url, file);

  await expect(writeBackup(url, file)).rejects.toThrow('already exists');
  await expect(restoreBackup(url, await openBackup(file))).rejects.toThrow('already in use');
  writeFileSync(file, readFileSync(file).subarray(0, -4));
  await expect(openBackup(file)).rejects.toThrow('is damaged');
});
