import { and, desc, eq, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { type Environment, environments } from '@/db/schema/environments';
import { notFound } from '@/lib/core/errors';
import {
  instantField,
  instantOutput,
  metadataField,
  metadataOutput,
  nameField,
  referenceField,
} from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import { type Context, environmentTime, principalOf } from '@/lib/operation/context';
import { listOutput, wholeList } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { requireSeller } from '@/lib/sellers/find';
import { createApiKey } from './api-keys';
import { createEnvironment } from './environments';
import { grantedExpiry, grantedPermissions } from './grants';

const sandboxSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    now: instantOutput,
    clock_stopped: z.boolean().describe('False while it follows real time.'),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'Sandbox' });

function presentSandbox(sandbox: Environment): z.output<typeof sandboxSchema> {
  return {
    id: sandbox.id,
    name: sandbox.name,
    now: toIso(environmentTime(sandbox)),
    clock_stopped: sandbox.clock !== null,
    metadata: sandbox.metadata,
    created_at: toIso(sandbox.createdAt),
  };
}

/** Members and live keys reach all of the organisation's sandboxes. A sandbox's key reaches its own. */
function reachable({ actor, environment }: Context): SQL | undefined {
  const isConfined = actor.type !== 'member' && environment.mode === 'sandbox';
  return and(
    eq(environments.organizationId, environment.organizationId),
    eq(environments.mode, 'sandbox'),
    isConfined ? eq(environments.id, environment.id) : undefined,
  );
}

export const createSandbox = defineOperation({
  name: 'sandboxes.create',
  summary: 'Create an empty sandbox',
  kind: 'write',
  method: 'POST',
  path: '/sandboxes',
  permission: 'sandboxes:write',
  input: z.strictObject({
    name: nameField.default('Sandbox'),
    now: instantField.optional().describe('Where its clock stands still. Without it, it follows real time.'),
    metadata: metadataField.optional(),
  }),
  output: sandboxSchema.extend({
    secret_key: z
      .string()
      .describe('Given this once. It has the restrictions and expiry of the key that asked.'),
  }),
  async run(ctx, { name, now, metadata }) {
    const sandbox = await createEnvironment(ctx.db, {
      organizationId: ctx.environment.organizationId,
      mode: 'sandbox',
      name,
      clock: now,
      metadata,
      sellerName: (await requireSeller(ctx)).name,
    });
    const { token } = await createApiKey(ctx.db, sandbox, {
      name: 'First key',
      kind: 'secret',
      permissions: grantedPermissions(ctx.actor, 'sandbox'),
      makerId: principalOf(ctx.actor),
      expiresAt: await grantedExpiry(ctx),
    });
    return { ...presentSandbox(sandbox), secret_key: token };
  },
});

export const listSandboxes = defineOperation({
  name: 'sandboxes.list',
  summary: 'List sandboxes',
  kind: 'read',
  method: 'GET',
  path: '/sandboxes',
  permission: 'environment:read',
  input: z.strictObject({}),
  output: listOutput(sandboxSchema),
  async run(ctx) {
    const found = await ctx.db
      .select()
      .from(environments)
      .where(reachable(ctx))
      .orderBy(desc(environments.id));
    return wholeList(found.map(presentSandbox));
  },
});

export const updateSandbox = defineOperation({
  name: 'sandboxes.update',
  summary: 'Rename a sandbox',
  kind: 'write',
  method: 'PATCH',
  path: '/sandboxes/{id}',
  permission: 'sandboxes:write',
  input: z.strictObject({
    id: referenceField,
    name: nameField.optional(),
    metadata: metadataField.optional(),
  }),
  output: sandboxSchema,
  async run(ctx, { id, name, metadata }) {
    const [sandbox] = await ctx.db
      .update(environments)
      .set({ name: name ?? environments.name, metadata })
      .where(and(reachable(ctx), eq(environments.id, id)))
      .returning();
    if (!sandbox) throw notFound('sandbox', id);
    return presentSandbox(sandbox);
  },
});
