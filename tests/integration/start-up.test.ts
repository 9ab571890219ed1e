import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { createServer } from 'node:net';
import path from 'node:path';
import { json } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { migrateDatabase, programSchemaVersion, readSchemaVersion } from '@/db/migrate';
import { freePort } from '@/lib/server/free-port';
import { version } from '@/package.json';
import { concurrently } from '../support/api-client';
import { withConnection } from '../support/postgres';
import { newDatabase, runCommand, scratchFolder, startServerProcess } from '../support/processes';

const KEY = `sk_test_${'k'.repeat(32)}`;

const refusal = (output) => ({ code: 1, output });
const answers = (url) =>
  fetch(url).then(
    ({ ok }) => ok,
    () => false,
  );

describe('the command', () => {
  test('has help, a version, and its own exit code for misuse', async () => {
    expect(await runCommand(['--version'])).toEqual({ code: 0, output: version });
    expect(await runCommand(['--help'])).toEqual({ code: 0, output: expect.stringContaining('restore') });
    expect(await runCommand(['backup'])).toEqual({ code: 2, output: expect.stringContaining("'file'") });
  });

  test('names a bad setting in one sentence', async () => {
    expect(await runCommand(['start'], { PORT: '70000' })).toEqual(
      refusal('The setting PORT is not valid: must be a whole number from 1 to 65535.'),
    );
  });

  test('names a busy port in one sentence', async () => {
    const other = createServer().listen(0, '127.0.0.1');
    await once(other, 'listening');
    onTestFinished(() => void other.close());
    const { port } = other.address();
    expect(await runCommand(['start'], { PORT: port })).toEqual(
      refusal(`Port ${port} is already in use: stop what holds it, or set PORT to another.`),
    );
  });

  test('names an unreachable database in one sentence, without its password', async () => {
    const host = `127.0.0.1:${await freePort()}`;
    expect(await runCommand(['worker'], { DATABASE_URL: `postgres://me:hunter2@${host}/billing` })).toEqual(
      refusal(`The database at ${host} cannot be reached (nothing listens there): check DATABASE_URL.`),
    );
  });

  test('names a data folder that cannot be used', async () => {
    const file = path.join(scratchFolder(), 'file');
    writeFileSync(file, '');
    const { code, output } = await runCommand(['migrate'], { DATABASE_URL: '', DATA_DIR: file });
    expect([code, output]).toEqual([
      1,
      expect.stringMatching(/^The folder .* cannot be used .*DATA_DIR.*\.$/),
    ]);
  });
});

describe('migrations', () => {
  test('run once when several processes start together', async () => {
    const url = await newDatabase({ migrated: false });
    await concurrently(3, () => migrateDatabase(url, '.'));
    expect(await withConnection(url, readSchemaVersion)).toBe(programSchemaVersion('.'));
  });

  test('an older program refuses a newer schema', async () => {
    const url = await newDatabase();
    await withConnection(
      url,
      (sql) => sql`update drizzle.__drizzle_migrations set created_at = created_at + 1`,
    );
    await expect(migrateDatabase(url, '.')).rejects.toThrow('upgraded by a newer Billwright');
  });
});

test('SIGTERM lets a request in flight finish', async () => {
  const server = await startServerProcess({ DATABASE_URL: await newDatabase(), BOOTSTRAP_SECRET_KEY: KEY });
  const headers = { authorization: `Bearer ${KEY}`, expect: '100-continue' };
  const slow = request(`${server.url}/api/v1/customers`, { method: 'POST', headers });
  await once(slow, 'continue');

  const stopped = server.stop();
  await expect.poll(() => answers(`${server.url}/api/health/live`)).toBe(false);
  slow.end(JSON.stringify({ name: 'Acme', email: 'billing@acme.example' }));
  const [response] = await once(slow, 'response');
  expect(await json(response)).toMatchObject({ name: 'Acme' });
  expect((await stopped).code).toBe(0);
});

test('the embedded database and the secret outlast kill -9 of either process, and a clean stop', async () => {
  const folder = scratchFolder();
  const settings = { DATABASE_URL: '', APP_SECRET: '', DATA_DIR: folder, BOOTSTRAP_SECRET_KEY: KEY };
  const pidFile = path.join(folder, 'postgres/data/postmaster.pid');
  // The stored answer is encrypted, so a repeat reads it only under the same secret.
  const createAcme = (server) =>
    server
      .client(KEY)
      .post('/customers', { name: 'Acme', email: 'a@acme.example' }, { 'idempotency-key': 'acme' });

  const first = await startServerProcess(settings);
  const acme = await createAcme(first);
  expect(statSync(path.join(folder, 'app-secret')).mode & 0o777).toBe(0o600);
  await first.stop('SIGKILL');

  const second = await startServerProcess(settings);
  expect(await createAcme(second)).toEqual(acme);
  process.kill(Number.parseInt(readFileSync(pidFile, 'utf8')), 'SIGKILL');
  await expect.poll(() => second.output).toContain('being started again');
  await expect.poll(() => answers(`${second.url}/api/health/ready`)).toBe(true);
  expect((await second.stop()).code).toBe(0);
  expect(statSync(pidFile, { throwIfNoEntry: false })).toBeUndefined();

  expect(await createAcme(await startServerProcess(settings))).toEqual(acme);
});
