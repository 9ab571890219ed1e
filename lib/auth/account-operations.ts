// A member's own account. No key holds `account:write`, so none of this is in the REST API.
import { and, desc, eq, gt } from 'drizzle-orm';
import { z } from 'zod';
import { signIns, type User } from '@/db/schema/auth';
import { invalidState } from '@/lib/core/errors';
import { instantOutput, referenceField } from '@/lib/core/fields';
import { toIso, wallClock } from '@/lib/core/time';
import { inTransaction } from '@/lib/operation/context';
import { listOutput, wholeList } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { confirmPassword } from './password-sign-in';
import { hashPassword, newPasswordField, passwordField } from './passwords';
import { replacePassword } from './reset-password';
import { endSignIns } from './sign-ins';
import { changeUser, personNameField, requireUser } from './users';

const keepField = referenceField.optional().describe('The one sign-in to leave standing.');

const accountSchema = z.object({
  id: z.string(),
  name: z.string(),
  email: z.string(),
  has_password: z.boolean(),
  two_step_enabled: z.boolean(),
  recovery_codes_left: z.int(),
});

export type AccountView = z.output<typeof accountSchema>;

function presentAccount(user: User): AccountView {
  return {
    id: user.id,
    name: user.name,
    email: user.email,
    has_password: user.passwordHash !== null,
    two_step_enabled: user.twoStepEnabledAt !== null,
    recovery_codes_left: user.recoveryCodeHashes.length,
  };
}

export const getAccount = defineOperation({
  name: 'account.get',
  summary: 'Get your account',
  kind: 'read',
  method: 'GET',
  path: '/account',
  permission: 'account:write',
  input: z.strictObject({}),
  output: accountSchema,
  run: async (ctx) => presentAccount(await requireUser(ctx)),
});

export const updateAccount = defineOperation({
  name: 'account.update',
  summary: 'Change own name',
  kind: 'write',
  method: 'PATCH',
  path: '/account',
  permission: 'account:write',
  organizationWide: true,
  input: z.strictObject({ name: personNameField }),
  output: accountSchema,
  async run(ctx, { name }) {
    const user = await requireUser(ctx);
    await changeUser(ctx.db, user.id, { name });
    return presentAccount({ ...user, name });
  },
});

export const changePassword = defineOperation({
  name: 'account.change_password',
  summary: 'Change own password',
  // A wrong guess must stay counted when the rest is refused.
  kind: 'workflow',
  method: 'POST',
  path: '/account/change_password',
  permission: 'account:write',
  organizationWide: true,
  secretFields: ['password', 'new_password'],
  input: z.strictObject({ password: passwordField, new_password: newPasswordField, keep: keepField }),
  output: accountSchema,
  async run(ctx, input) {
    const user = await requireUser(ctx);
    if (!user.passwordHash) {
      throw invalidState(
        'You have no password.',
        'To set one, use "Forgot your password?" when you sign in.',
      );
    }
    await confirmPassword(user, input.password);
    const passwordHash = await hashPassword(input.new_password);
    await inTransaction(ctx, ({ db }) => replacePassword(db, user, passwordHash, input.keep));
    return presentAccount(user);
  },
});

export const listSignIns = defineOperation({
  name: 'account.list_sign_ins',
  summary: 'List where you are signed in',
  kind: 'read',
  method: 'GET',
  path: '/account/sign_ins',
  permission: 'account:write',
  input: z.strictObject({}),
  output: listOutput(
    z.object({
      id: z.string(),
      address: z.string().nullable(),
      user_agent: z.string().nullable(),
      created_at: instantOutput,
    }),
  ),
  async run(ctx) {
    const user = await requireUser(ctx);
    const open = await ctx.db
      .select()
      .from(signIns)
      .where(
        and(eq(signIns.userId, user.id), eq(signIns.awaitsCode, false), gt(signIns.expiresAt, wallClock())),
      )
      .orderBy(desc(signIns.id));
    return wholeList(
      open.map(({ id, address, userAgent, createdAt }) => ({
        id,
        address,
        user_agent: userAgent,
        created_at: toIso(createdAt),
      })),
    );
  },
});

export const signOutElsewhere = defineOperation({
  name: 'account.end_sign_ins',
  summary: 'Sign out elsewhere',
  kind: 'write',
  method: 'POST',
  path: '/account/end_sign_ins',
  permission: 'account:write',
  organizationWide: true,
  input: z.strictObject({ keep: keepField }),
  output: z.object({ ended: z.int() }),
  run: async (ctx, { keep }) => ({ ended: await endSignIns(ctx.db, (await requireUser(ctx)).id, keep) }),
});
