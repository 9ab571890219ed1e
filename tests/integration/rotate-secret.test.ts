import { sql } from 'drizzle-orm';
import { TOTP } from 'otpauth';
import { afterEach, expect, it, vi } from 'vitest';
import { getDatabase } from '@/db/client';
import { mailResetLink } from '@/lib/auth/reset-password';
import { beginTwoStep, enableTwoStep } from '@/lib/auth/two-step-operations';
import { decrypt } from '@/lib/core/crypto';
import { rotateSecret } from '@/lib/server/secret/rotate';
import { createOperator } from '../support/operator';
import { runCommand, useOwnDatabase } from '../support/processes';
import { TestEnvironment } from '../support/sandbox';

const NEW_SECRET = 'the-new-secret-that-replaces-the-old-one';

afterEach(() => vi.unstubAllEnvs());

it('leaves everything readable under the new secret alone', async () => {
  await useOwnDatabase();
  const owner = await createOperator();
  const box = new TestEnvironment(owner.api.key);
  const makeKey = () => box.post('/api_keys', { name: 'Once' }, { 'idempotency-key': 'once' });
  const made = await makeKey();
  const endpoint = await box.post('/webhook_endpoints', {
    url: 'https://hooks.example',
    events: ['payment.*'],
  });
  await box.delete(`/webhook_endpoints/${endpoint.id}`);
  const { secret } = await owner.run(beginTwoStep);
  vi.stubEnv('SMTP_URL', 'smtp://127.0.0.1:1');
  await mailResetLink(owner.user.email);

  const settings = { APP_SECRET: NEW_SECRET, APP_SECRET_PREVIOUS: process.env.APP_SECRET };
  expect(await runCommand(['rotate-secret'], settings)).toMatchObject({
    code: 0,
    output: expect.stringContaining('users.totp_secret: 1 encrypted again'),
  });

  vi.stubEnv('APP_SECRET', NEW_SECRET);
  expect(await makeKey()).toEqual(made);
  await box.post(`/bin/${(await box.all('/bin'))[0].id}/restore`);
  const [restored] = await getDatabase().execute(sql`select secret from webhook_endpoints`);
  expect(decrypt(restored.secret)).toBe(endpoint.secret);
  const code = new TOTP({ secret }).generate();
  expect((await owner.run(enableTwoStep, { code })).recovery_codes).toHaveLength(10);
  const [job] = await getDatabase().execute(
    sql`select payload #>> '{payload,sealed}' as sealed from graphile_worker._private_jobs`,
  );
  expect(JSON.parse(decrypt(job.sealed)).to).toBe(owner.user.email);
});

it('harms nothing when the previous secret is missing or wrong', async () => {
  await useOwnDatabase();
  const owner = await createOperator();
  const { secret } = await owner.run(beginTwoStep);
  await expect(rotateSecret()).rejects.toThrow(/APP_SECRET_PREVIOUS/);

  vi.stubEnv('APP_SECRET', NEW_SECRET);
  vi.stubEnv('APP_SECRET_PREVIOUS', 'not-the-secret-that-was-really-in-use');
  expect(await rotateSecret()).toContainEqual({ name: 'users.totp_secret', rotated: 0, unreadable: 1 });
  vi.unstubAllEnvs();
  const code = new TOTP({ secret }).generate();
  expect((await owner.run(enableTwoStep, { code })).recovery_codes).toHaveLength(10);
});

it('prints a reset link on the server', async () => {
  const { user } = await createOperator();
  expect((await runCommand(['reset-password', user.email])).output).toMatch(/\/reset-password\?token=\w{48}/);
});
