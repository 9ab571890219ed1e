import { sql } from 'drizzle-orm';
import { TOTP } from 'otpauth';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { getDatabase } from '@/db/client';
import { changePassword, getAccount, signOutElsewhere } from '@/lib/auth/account-operations';
import { authenticateKey } from '@/lib/auth/api-keys';
import { listAuditEntries } from '@/lib/auth/audit-operations';
import { bootstrapWithKey } from '@/lib/auth/bootstrap';
import { loadMemberSession } from '@/lib/auth/member-session';
import { signInWithPassword } from '@/lib/auth/password-sign-in';
import { admitResetRequest, mailResetLink, recoverAccount, resetPassword } from '@/lib/auth/reset-password';
import { completeSetup, createSetupLink } from '@/lib/auth/setup';
import { findSignIn } from '@/lib/auth/sign-ins';
import { passSecondStep } from '@/lib/auth/two-step';
import { beginTwoStep, disableTwoStep, enableTwoStep } from '@/lib/auth/two-step-operations';
import { decrypt } from '@/lib/core/crypto';
import { HOUR_MS, MINUTE_MS } from '@/lib/core/time';
import { concurrently } from '../support/api-client';
import { createOperator, uniqueEmail } from '../support/operator';
import { useOwnDatabase } from '../support/processes';

const password = 'correct horse battery';
const browser = { address: '192.0.2.1', userAgent: null };
const tokenOf = (link) => new URL(link).searchParams.get('token');
const refusalOf = (promise) =>
  promise.then(
    () => null,
    ({ code, message }) => ({ code, message }),
  );

function wait(milliseconds) {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + milliseconds });
}

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

describe('set-up', () => {
  const owner = { name: 'Robin Vale', email: 'Robin@Example.com', password, company: 'Northwind' };
  const sessionOfOwner = async () =>
    loadMemberSession((await findSignIn(await signInWithPassword(owner, browser))).user, []);

  it('is claimed once, and only with a printed link', async () => {
    await useOwnDatabase();
    const links = [await createSetupLink(), await createSetupLink()];
    await expect(completeSetup({ ...owner, token: 'a-guess' })).rejects.toMatchObject({
      code: 'link_expired',
    });

    const claims = await concurrently(2, (index) =>
      refusalOf(completeSetup({ ...owner, token: tokenOf(links[index]) })),
    );
    expect(claims.map((claim) => claim?.code).sort()).toEqual(['link_expired', undefined]);
    expect(await createSetupLink()).toBeNull();
    expect(await sessionOfOwner()).toMatchObject({
      role: 'owner',
      user: { email: 'robin@example.com' },
      caller: { environment: { mode: 'sandbox' } },
      environments: [{ mode: 'live' }, { mode: 'sandbox' }],
    });
  });

  it('adopts the organisation of the bootstrap key', async () => {
    await useOwnDatabase();
    const key = `sk_test_${'k'.repeat(32)}`;
    await bootstrapWithKey(key);
    await completeSetup({ ...owner, token: tokenOf(await createSetupLink()) });
    expect(await sessionOfOwner()).toMatchObject({
      organizations: [{ name: 'Northwind' }],
      caller: { environment: { id: (await authenticateKey(key)).environment.id } },
    });
  });
});

describe('passwords', () => {
  it('answers an unknown address as it does a wrong password, and records the real one', async () => {
    const owner = await createOperator({ password, mode: 'live' });
    const attempt = (email) => refusalOf(signInWithPassword({ email, password: 'not this one' }, browser));
    const wrong = await attempt(owner.user.email);
    expect(wrong.code).toBe('unauthorized');
    expect(await attempt(uniqueEmail('nobody'))).toEqual(wrong);
    await expect
      .poll(async () => (await owner.run(listAuditEntries, { area: 'accounts' })).data[0])
      .toMatchObject({ operation: 'account.fail_sign_in', input: { address: '192.0.2.1' } });
  });

  it('checks ten guesses of a burst, then shuts that address out for a while', async () => {
    const { email } = (await createOperator({ password })).user;
    const burst = await concurrently(14, () =>
      refusalOf(signInWithPassword({ email, password: 'guess' }, browser)),
    );
    expect(burst.filter(({ code }) => code === 'unauthorized')).toHaveLength(10);
    await expect(signInWithPassword({ email, password }, browser)).rejects.toMatchObject({
      code: 'rate_limited',
    });

    const elsewhere = { ...browser, address: '192.0.2.2' };
    expect(await signInWithPassword({ email, password }, elsewhere)).toMatch(/^sin_/);
    wait(15 * MINUTE_MS);
    expect(await signInWithPassword({ email, password }, browser)).toMatch(/^sin_/);
  });

  it('resets by a mailed link that works once, ends every sign-in and stays out of the outbox', async () => {
    const owner = await createOperator({ password, mode: 'live' });
    const { email } = owner.user;
    vi.stubEnv('SMTP_URL', 'smtp://127.0.0.1:1');
    await mailResetLink(email);
    const jobs = await getDatabase().execute(sql`
      delete from graphile_worker._private_jobs where payload #>> '{payload,sealed}' is not null
      returning payload #>> '{payload,sealed}' as sealed`);
    const mail = jobs.map(({ sealed }) => JSON.parse(decrypt(sealed))).find(({ to }) => to === email);
    const token = tokenOf(mail.content.action.url);
    expect(
      await getDatabase().execute(sql`select 1 from emails where environment_id = ${owner.live.id}`),
    ).toHaveLength(0);

    await expect(resetPassword({ token, password: 'short' })).rejects.toMatchObject({ param: 'password' });
    await resetPassword({ token, password: 'a different one' });
    expect(await findSignIn(owner.signInId)).toBeNull();
    await expect(resetPassword({ token, password })).rejects.toMatchObject({ code: 'link_expired' });
    await expect(signInWithPassword({ email, password }, browser)).rejects.toMatchObject({
      code: 'unauthorized',
    });
    expect(await signInWithPassword({ email, password: 'a different one' }, browser)).toMatch(/^sin_/);
  });

  it('limits requests for a link, and lets a link lapse', async () => {
    const { email } = (await createOperator()).user;
    const requests = await concurrently(4, () => refusalOf(admitResetRequest({ email }, browser)));
    expect(requests.filter(Boolean)).toMatchObject([{ code: 'rate_limited' }]);

    const token = tokenOf(await recoverAccount(email));
    wait(HOUR_MS);
    await expect(resetPassword({ token, password })).rejects.toMatchObject({ code: 'link_expired' });
  });

  it('changes only with the current one, signs out elsewhere, and logs neither', async () => {
    const owner = await createOperator({ password, mode: 'live' });
    const other = await signInWithPassword({ email: owner.user.email, password }, browser);
    const change = { new_password: 'a different one', keep: owner.signInId };
    await expect(owner.run(changePassword, { ...change, password: 'wrong' })).rejects.toMatchObject({
      param: 'password',
    });
    await owner.run(changePassword, { ...change, password });

    expect(await findSignIn(other)).toBeNull();
    expect(await findSignIn(owner.signInId)).not.toBeNull();
    expect((await owner.run(listAuditEntries)).data[0].input).toMatchObject({
      password: '[hidden]',
      new_password: '[hidden]',
    });
    expect(await owner.run(signOutElsewhere)).toEqual({ ended: 1 });
  });
});

describe('two-step sign-in', () => {
  async function enrol() {
    const owner = await createOperator({ password });
    const app = new TOTP({ secret: (await owner.run(beginTwoStep, { password })).secret });
    const firstCode = app.generate();
    const { recovery_codes } = await owner.run(enableTwoStep, { code: firstCode });
    const waiting = await findSignIn(
      await signInWithPassword({ email: owner.user.email, password }, browser),
    );
    return { owner, app, firstCode, recoveryCodes: recovery_codes, waiting };
  }

  it('holds a sign-in until a fresh code is given', async () => {
    const { app, firstCode, waiting } = await enrol();
    expect(waiting.signIn.awaitsCode).toBe(true);
    await expect(passSecondStep(waiting, { code: firstCode })).rejects.toMatchObject({ param: 'code' });
    wait(MINUTE_MS);
    await passSecondStep(waiting, { code: app.generate().replace(/^.../, '$& ') });
    wait(HOUR_MS);
    expect((await findSignIn(waiting.signIn.id)).signIn.awaitsCode).toBe(false);
  });

  it('takes a recovery code once, even twice at the same moment', async () => {
    const { owner, recoveryCodes, waiting } = await enrol();
    const tries = await concurrently(2, () =>
      refusalOf(passSecondStep(waiting, { code: recoveryCodes[0].toUpperCase() })),
    );
    expect(tries.filter(Boolean)).toHaveLength(1);
    expect((await owner.run(getAccount)).recovery_codes_left).toBe(9);
    await owner.run(disableTwoStep, { code: recoveryCodes[1] });
    expect(await owner.run(getAccount)).toMatchObject({ two_step_enabled: false, recovery_codes_left: 0 });
  });

  it('stops after five wrong codes, outlasts a reset, and yields to the server command', async () => {
    const { owner, recoveryCodes, waiting } = await enrol();
    await concurrently(5, () => refusalOf(passSecondStep(waiting, { code: 'wrong' })));
    await resetPassword({ token: tokenOf(await recoverAccount(owner.user.email)), password });
    await expect(passSecondStep(waiting, { code: recoveryCodes[0] })).rejects.toMatchObject({
      code: 'rate_limited',
    });
    expect((await owner.run(getAccount)).two_step_enabled).toBe(true);
    await recoverAccount(owner.user.email, { disableTwoStep: true });
    expect((await owner.run(getAccount)).two_step_enabled).toBe(false);
  });
});
