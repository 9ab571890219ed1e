import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { Webhook } from 'standardwebhooks';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { readSchemaVersion } from '@/db/migrate';
import { mailResetLink } from '@/lib/auth/reset-password';
import { beginTwoStep } from '@/lib/auth/two-step-operations';
import { releaseLease, takeLease } from '@/lib/operation/leases';
import { writeBackup } from '@/lib/server/backup/write';
import { freePort } from '@/lib/server/free-port';
import { secretCheck } from '@/lib/server/secret/check';
import { sandboxWithStripe } from '../support/connected-stripe';
import { FIRST_RELEASE_SCHEMA, firstReleaseDatabase } from '../support/first-release';
import { createOperator } from '../support/operator';
import { TEST_SECRET, withConnection } from '../support/postgres';
import { newDatabase, runCommand, scratchFolder, useOwnDatabase } from '../support/processes';
import { startReceiver } from '../support/receiver';

const OTHER = 'another-secret-of-at-least-32-characters';
const DONE = { code: 0, output: expect.any(String) };

const refusal = (words) => ({ code: 1, output: expect.stringContaining(words) });
const backupFile = () => path.join(scratchFolder(), 'books.backup');
const checksIn = (url) =>
  withConnection(url, async (sql) =>
    (await sql`select * from app_secret_checks`).map((row) => row.fingerprint),
  );

async function endpointOf(box) {
  vi.stubEnv('ALLOW_PRIVATE_WEBHOOKS', 'true');
  const receiver = await startReceiver();
  onTestFinished(() => receiver.close());
  const { id } = await box.post('/webhook_endpoints', { url: receiver.url, events: ['payment.*'] });
  return { receiver, route: `/webhook_endpoints/${id}` };
}

afterEach(() => vi.unstubAllEnvs());

test('a wrong or missing secret is refused, and none is made up', async () => {
  const database = { DATABASE_URL: await newDatabase(), DATA_DIR: scratchFolder(), PORT: await freePort() };
  // A release step that has no secret leaves the choice to the server.
  expect(await runCommand(['migrate'], { ...database, APP_SECRET: '' })).toEqual(DONE);
  expect(await runCommand(['migrate'], database)).toEqual(DONE);

  for (const command of [
    ['start', '--no-web'],
    ['worker'],
    ['backup', path.join(database.DATA_DIR, 'file')],
  ]) {
    expect(await runCommand(command, { ...database, APP_SECRET: OTHER })).toEqual(
      refusal('another APP_SECRET'),
    );
    expect(await runCommand(command, { ...database, APP_SECRET: '' })).toEqual(
      refusal('APP_SECRET is not set'),
    );
  }
  expect(readdirSync(database.DATA_DIR)).toEqual([]);
  expect(await checksIn(database.DATABASE_URL)).toEqual([secretCheck(TEST_SECRET)]);
});

test('the old secret is needed until the rotation is done, and refused after it', async () => {
  const DATABASE_URL = await firstReleaseDatabase();
  const both = { DATABASE_URL, APP_SECRET: OTHER, APP_SECRET_PREVIOUS: TEST_SECRET };
  const newAlone = { DATABASE_URL, APP_SECRET: OTHER };
  expect(await runCommand(['migrate'], both)).toEqual(DONE);
  expect(await runCommand(['migrate'], newAlone)).toEqual(refusal('unfinished'));
  expect(await runCommand(['rotate-secret'], both)).toEqual(DONE);
  expect(await runCommand(['migrate'], newAlone)).toEqual(DONE);
  expect(await runCommand(['migrate'], { DATABASE_URL })).toEqual(refusal('another APP_SECRET'));
});

describe('a database of 1.0.0', () => {
  test('is tried against its encrypted values before it is upgraded', async () => {
    const DATABASE_URL = await firstReleaseDatabase();
    expect(await runCommand(['migrate'], { DATABASE_URL, APP_SECRET: OTHER })).toEqual(
      refusal('another APP_SECRET'),
    );
    expect(await withConnection(DATABASE_URL, readSchemaVersion)).toBe(FIRST_RELEASE_SCHEMA);
    expect(await runCommand(['migrate'], { DATABASE_URL })).toEqual(DONE);
    expect(await checksIn(DATABASE_URL)).toEqual([secretCheck(TEST_SECRET)]);
  });

  test('locks in no secret while it has nothing to try', async () => {
    const settings = {
      DATABASE_URL: await firstReleaseDatabase({ encrypted: false }),
      DATA_DIR: scratchFolder(),
    };
    expect(await runCommand(['migrate'], { ...settings, APP_SECRET: '' })).toEqual(refusal('is not set'));
    expect(await runCommand(['migrate'], { ...settings, APP_SECRET: OTHER })).toEqual(DONE);
    expect(await checksIn(settings.DATABASE_URL)).toEqual([]);
  });

  test('restores under its true secret from a backup that was marked with a made-up one', async () => {
    const file = backupFile();
    await writeBackup(await firstReleaseDatabase(), file);
    const text = gunzipSync(readFileSync(file)).toString();
    writeFileSync(file, gzipSync(text.replace(secretCheck(TEST_SECRET), secretCheck(OTHER))));
    const target = { DATABASE_URL: await newDatabase({ migrated: false }) };
    expect(await runCommand(['restore', file], target)).toEqual(DONE);
  });
});

describe('a lost secret', () => {
  test('gives no 500, and credentials can be entered again', async () => {
    await useOwnDatabase();
    const { box, fake } = await sandboxWithStripe();
    const { receiver, route } = await endpointOf(box);
    await box.get('/checkout_secret');
    vi.stubEnv('APP_SECRET', OTHER);

    expect((await box.all('/providers')).find(({ slug }) => slug === 'stripe').connection).toBeNull();
    const connected = await box.post('/providers/stripe/connect', { settings: fake.settings });
    expect(connected.connection).toMatchObject({ last_error: null });
    await expect(box.get('/checkout_secret')).rejects.toThrow('another APP_SECRET');
    expect(JSON.stringify(await box.post(`${route}/ping`))).toContain('Rotate it');

    const { secret } = await box.post(`${route}/rotate_secret`);
    await box.post(`${route}/ping`);
    const [{ body, headers, event }] = receiver.received;
    expect(new Webhook(secret).verify(body, headers)).toEqual(event);
  });

  test('is reset only on request, after which cards are charged and webhooks flow', async () => {
    const url = await useOwnDatabase();
    const { box, fake, saveCard } = await sandboxWithStripe();
    await saveCard();
    const { receiver, route } = await endpointOf(box);
    const binned = await endpointOf(box);
    for (const each of [route, binned.route]) await box.post(`${each}/rotate_secret`);
    await box.delete(binned.route);
    await box.get('/checkout_secret');
    const makeKey = () => box.post('/api_keys', { name: 'Once' }, { 'idempotency-key': 'once' });
    await makeKey();
    const owner = await createOperator();
    await owner.run(beginTwoStep);
    vi.stubEnv('SMTP_URL', 'smtp://127.0.0.1:1');
    await mailResetLink(owner.user.email);
    vi.stubEnv('SMTP_URL', '');
    expect(await runCommand(['migrate'])).toEqual(DONE);

    vi.stubEnv('APP_SECRET', OTHER);
    const { output: plan } = await runCommand(['reset-secret']);
    expect(plan).toMatch(
      /provider_connections.settings: 1 unreadable[^]*waiting jobs: 1[^]*Nothing was changed/,
    );
    expect(await checksIn(url)).toEqual([secretCheck(TEST_SECRET)]);
    const file = backupFile();
    expect(await runCommand(['backup', '--without-secret', file])).toEqual(DONE);

    await takeLease('worker/running', 'running');
    expect(await runCommand(['reset-secret', '--yes'])).toEqual(refusal('stop every process'));
    await releaseLease('worker/running', 'running');
    expect(await runCommand(['reset-secret', '--yes'])).toEqual(DONE);
    expect((await runCommand(['reset-secret'])).output).toContain('No stored value is unreadable');
    expect(await runCommand(['migrate'])).toEqual(DONE);

    await box.post(`${route}/ping`);
    expect(receiver.received).toHaveLength(1);
    await expect(makeKey()).rejects.toThrow('has since been erased');
    await box.post('/providers/stripe/connect', { settings: fake.settings });
    await box.subscribe('basic');
    expect(await box.all('/payments')).toMatchObject([{ status: 'succeeded', amount: 10_000 }]);

    const copy = { DATABASE_URL: await newDatabase({ migrated: false }) };
    expect(await runCommand(['restore', file], copy)).toEqual(refusal('another APP_SECRET'));
    expect((await runCommand(['restore', file, '--without-secret'], copy)).output).toContain(
      'are disconnected',
    );
    expect(await checksIn(copy.DATABASE_URL)).toEqual([secretCheck(OTHER)]);
  });
});
