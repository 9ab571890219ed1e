import { Secret } from 'otpauth';
import { z } from 'zod';
import type { User } from '@/db/schema/auth';
import { encrypt } from '@/lib/core/crypto';
import { invalidState } from '@/lib/core/errors';
import { referenceField } from '@/lib/core/fields';
import { wallClock } from '@/lib/core/time';
import { inTransaction } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { confirmPassword } from './password-sign-in';
import { passwordField } from './passwords';
import { endSignIns } from './sign-ins';
import { authenticator, codeField, confirmCode, issueRecoveryCodes, TWO_STEP_OFF } from './two-step';
import { changeUser, lockUser, requireUser } from './users';

const shared = {
  // A wrong guess must stay counted when the rest is refused.
  kind: 'workflow' as const,
  method: 'POST' as const,
  permission: 'account:write' as const,
  organizationWide: true,
  secretFields: ['password', 'code'],
};

const recoveryCodesOutput = z.object({ recovery_codes: z.array(z.string()) });

function requireOff(user: User): void {
  if (user.twoStepEnabledAt) throw invalidState('Two-step sign-in is already on.', 'Turn it off first.');
}

function requireOn(user: User): void {
  if (!user.twoStepEnabledAt) throw invalidState('Two-step sign-in is off.', 'Turn it on first.');
}

export const beginTwoStep = defineOperation({
  ...shared,
  name: 'account.begin_two_step',
  summary: 'Start setting up two-step sign-in',
  path: '/account/two_step/begin',
  input: z.strictObject({ password: passwordField.optional() }),
  output: z.object({ secret: z.string(), qr_code: z.string().describe('An image, as a data: URL.') }),
  async run(ctx, { password }) {
    const user = await requireUser(ctx);
    await confirmPassword(user, password);
    const secret = new Secret({ size: 20 }).base32;
    await inTransaction(ctx, async ({ db }) => {
      requireOff(await lockUser(db, user.id));
      await changeUser(db, user.id, { ...TWO_STEP_OFF, totpSecret: encrypt(secret) });
    });
    const { default: qrcode } = await import('qrcode');
    return { secret, qr_code: await qrcode.toDataURL(authenticator(user, secret).toString()) };
  },
});

export const enableTwoStep = defineOperation({
  ...shared,
  name: 'account.enable_two_step',
  summary: 'Turn on two-step sign-in',
  path: '/account/two_step/enable',
  input: z.strictObject({ code: codeField, keep: referenceField.optional() }),
  output: recoveryCodesOutput,
  async run(ctx, { code, keep }) {
    const user = await requireUser(ctx);
    requireOff(user);
    await confirmCode(user, code);
    return inTransaction(ctx, async ({ db }) => {
      await changeUser(db, user.id, { twoStepEnabledAt: wallClock() });
      await endSignIns(db, user.id, keep);
      return { recovery_codes: await issueRecoveryCodes(db, user.id) };
    });
  },
});

export const renewRecoveryCodes = defineOperation({
  ...shared,
  name: 'account.renew_recovery_codes',
  summary: 'Make new recovery codes',
  path: '/account/two_step/renew_recovery_codes',
  input: z.strictObject({ code: codeField }),
  output: recoveryCodesOutput,
  async run(ctx, { code }) {
    const user = await requireUser(ctx);
    requireOn(user);
    await confirmCode(user, code);
    return { recovery_codes: await inTransaction(ctx, ({ db }) => issueRecoveryCodes(db, user.id)) };
  },
});

export const disableTwoStep = defineOperation({
  ...shared,
  name: 'account.disable_two_step',
  summary: 'Turn off two-step sign-in',
  path: '/account/two_step/disable',
  input: z.strictObject({ code: codeField }),
  output: z.object({ id: z.string() }),
  async run(ctx, { code }) {
    const user = await requireUser(ctx);
    requireOn(user);
    await confirmCode(user, code);
    await changeUser(ctx.db, user.id, TWO_STEP_OFF);
    return { id: user.id };
  },
});
