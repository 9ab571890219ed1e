// Nobody hands out more than they hold: not by a role, not by a key, and not for longer.
import { apiKeys } from '@/db/schema/api-keys';
import type { Environment } from '@/db/schema/environments';
import { AppError, invalidRequest } from '@/lib/core/errors';
import {
  type OperatorPermission,
  type Permission,
  type Role,
  ROLE_PERMISSIONS,
  ROLES,
  secretKeyPermissions,
} from '@/lib/core/permissions';
import type { Actor, Context } from '@/lib/operation/context';
import { requireRow } from '@/lib/operation/rows';

function holdsRole(actor: Actor, role: Role): boolean {
  // Looking after one's own account is no power over the organisation, and no key has it.
  return ROLE_PERMISSIONS[role].every(
    (needed) => needed === 'account:write' || actor.permissions.has(needed),
  );
}

export function grantableRoles(actor: Actor): Role[] {
  return actor.permissions.has('team:write') ? ROLES.filter((role) => holdsRole(actor, role)) : [];
}

async function callerExpiry(ctx: Context): Promise<Date | null> {
  if (ctx.actor.type !== 'api_key' || !ctx.actor.id) return null;
  return (await requireRow(ctx, apiKeys, ctx.actor.id, 'API key')).expiresAt;
}

/** To give a role, and to take it away. */
export async function requireRoleHeld(ctx: Context, role: Role): Promise<void> {
  if (!holdsRole(ctx.actor, role)) {
    throw new AppError('forbidden', `The role ${role} allows more than ${ctx.actor.name} may do.`, {
      fix: 'Ask an owner.',
    });
  }
  if (await callerExpiry(ctx)) {
    throw new AppError(
      'forbidden',
      'A key that expires cannot change the team, whose access would outlast it.',
    );
  }
}

export function requireHeld(actor: Actor, permissions: readonly Permission[]): void {
  const lacking = permissions.find((permission) => !actor.permissions.has(permission));
  if (!lacking) return;
  throw new AppError('forbidden', `${actor.name} lacks ${lacking}, and so cannot give it to a key.`, {
    param: 'permissions',
  });
}

/** What a new secret key gets: what was asked for, or else all that its maker holds. Null is unrestricted. */
export function grantedPermissions(
  actor: Actor,
  mode: Environment['mode'],
  asked?: OperatorPermission[],
): OperatorPermission[] | null {
  const widest = secretKeyPermissions(mode);
  if (!asked) {
    const held = widest.filter((permission) => actor.permissions.has(permission));
    return held.length === widest.length ? null : held;
  }
  const beyond = asked.find((permission) => !widest.includes(permission));
  if (beyond) throw invalidRequest('permissions', `A ${mode} key cannot hold ${beyond}.`, 'Leave it out.');
  requireHeld(actor, asked);
  return widest.filter((permission) => asked.includes(permission));
}

/** When a new key expires: when asked, or else with the key that makes it. */
export async function grantedExpiry(ctx: Context, asked?: Date): Promise<Date | null> {
  const limit = await callerExpiry(ctx);
  if (asked && limit && asked > limit) {
    throw new AppError('forbidden', 'A key cannot make one that outlasts it.', {
      param: 'expires_at',
      fix: `Use ${limit.toISOString()} or earlier.`,
    });
  }
  return asked ?? limit;
}
