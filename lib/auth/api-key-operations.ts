import { eq, isNotNull, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { type ApiKey, apiKeys } from '@/db/schema/api-keys';
import { invitations } from '@/db/schema/auth';
import { invalidRequest } from '@/lib/core/errors';
import {
  flagField,
  instantField,
  instantOutput,
  metadataField,
  metadataOutput,
  nameField,
  referenceField,
} from '@/lib/core/fields';
import { OPERATOR_PERMISSIONS, PUBLISHABLE_KEY_PERMISSIONS } from '@/lib/core/permissions';
import { toIso, wallClock } from '@/lib/core/time';
import { inTransaction, principalOf } from '@/lib/operation/context';
import { listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { requireRow, updateRow } from '@/lib/operation/rows';
import { createApiKey, forgetCachedKeys } from './api-keys';
import { grantedExpiry, grantedPermissions, requireHeld } from './grants';

const kindField = z.enum(apiKeys.kind.enumValues);

const apiKeySchema = z
  .object({
    id: z.string(),
    name: z.string(),
    kind: kindField,
    status: z.enum(['active', 'expired', 'revoked']),
    preview: z.string().describe('Enough of a secret key to recognise it, and all of a publishable one.'),
    permissions: z.array(z.string()).nullable().describe('Null is all that a key of its kind may do.'),
    expires_at: instantOutput.nullable(),
    revoked_at: instantOutput.nullable(),
    last_used_at: instantOutput.nullable().describe('To within a minute.'),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'ApiKey' });

export type ApiKeyView = z.output<typeof apiKeySchema>;

function statusOf(key: ApiKey): ApiKeyView['status'] {
  if (key.revokedAt) return 'revoked';
  return key.expiresAt && key.expiresAt <= wallClock() ? 'expired' : 'active';
}

function presentApiKey(key: ApiKey): ApiKeyView {
  return {
    id: key.id,
    name: key.name,
    kind: key.kind,
    status: statusOf(key),
    preview: key.preview,
    permissions: key.permissions,
    expires_at: toIso(key.expiresAt),
    revoked_at: toIso(key.revokedAt),
    last_used_at: toIso(key.lastUsedAt),
    metadata: key.metadata,
    created_at: toIso(key.createdAt),
  };
}

export const createKey = defineOperation({
  name: 'api_keys.create',
  summary: 'Create an API key',
  kind: 'write',
  method: 'POST',
  path: '/api_keys',
  permission: 'developers:write',
  input: z.strictObject({
    name: nameField,
    kind: kindField.default('secret'),
    permissions: z
      .array(z.enum(OPERATOR_PERMISSIONS))
      .min(1)
      .max(100)
      .optional()
      .describe('Restricts a secret key. Without it, the key may do all that its maker may.'),
    expires_at: instantField.optional().describe("By real time, whatever a sandbox's clock says."),
    metadata: metadataField.optional(),
  }),
  output: apiKeySchema.extend({ token: z.string().describe('The key itself, given this once.') }),
  async run(ctx, { name, kind, permissions, expires_at, metadata }) {
    if (expires_at && expires_at <= wallClock()) {
      throw invalidRequest('expires_at', 'expires_at must be in the future.');
    }
    if (kind === 'publishable') {
      if (permissions)
        throw invalidRequest('permissions', 'A publishable key takes no permissions.', 'Leave them out.');
      requireHeld(ctx.actor, PUBLISHABLE_KEY_PERMISSIONS);
    }
    const { key, token } = await createApiKey(ctx.db, ctx.environment, {
      name,
      kind,
      permissions:
        kind === 'secret' ? grantedPermissions(ctx.actor, ctx.environment.mode, permissions) : null,
      makerId: principalOf(ctx.actor),
      expiresAt: await grantedExpiry(ctx, expires_at),
      metadata,
    });
    return { ...presentApiKey(key), token };
  },
});

export const listKeys = defineOperation({
  name: 'api_keys.list',
  summary: 'List API keys',
  kind: 'read',
  method: 'GET',
  path: '/api_keys',
  permission: 'developers:read',
  input: z.strictObject({ ...listFields, revoked: flagField.optional() }),
  output: listOutput(apiKeySchema),
  async run(ctx, input) {
    const { revoked } = input;
    const page = await listRows(ctx, apiKeys, input, {
      where: [revoked === undefined ? undefined : (revoked ? isNotNull : isNull)(apiKeys.revokedAt)],
    });
    return { ...page, data: page.data.map(presentApiKey) };
  },
});

export const updateKey = defineOperation({
  name: 'api_keys.update',
  summary: 'Rename an API key',
  kind: 'write',
  method: 'PATCH',
  path: '/api_keys/{id}',
  permission: 'developers:write',
  input: z.strictObject({
    id: referenceField,
    name: nameField.optional(),
    metadata: metadataField.optional(),
  }),
  output: apiKeySchema,
  async run(ctx, { id, ...changes }) {
    await requireRow(ctx, apiKeys, id, 'API key');
    return presentApiKey(await updateRow(ctx, apiKeys, id, changes));
  },
});

export const revokeKey = defineOperation({
  name: 'api_keys.revoke',
  summary: 'Revoke an API key',
  // The cache is cleared after the commit, or a request in between would fill it again.
  kind: 'workflow',
  method: 'POST',
  path: '/api_keys/{id}/revoke',
  permission: 'developers:write',
  input: z.strictObject({ id: referenceField }),
  output: apiKeySchema,
  async run(ctx, { id }) {
    const revoked = await inTransaction(ctx, async (tx) => {
      const key = await requireRow(tx, apiKeys, id, 'API key');
      await tx.db.delete(invitations).where(eq(invitations.inviterId, key.id));
      return updateRow(tx, apiKeys, id, { revokedAt: key.revokedAt ?? wallClock() });
    });
    forgetCachedKeys();
    return presentApiKey(revoked);
  },
});
