import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { organizations } from '@/db/schema/environments';
import { nameField } from '@/lib/core/fields';
import { defineOperation } from '@/lib/operation/operation';
import { createOrganizationWithSandbox } from './environments';
import { addMember, requireUser } from './users';

const organizationSchema = z.object({ id: z.string(), name: z.string() });

export const addOrganization = defineOperation({
  name: 'organizations.create',
  summary: 'Create another organisation',
  kind: 'write',
  method: 'POST',
  path: '/organizations',
  // Its maker owns it, so anyone less than an owner would be raising their own standing.
  permission: 'organization:write',
  organizationWide: true,
  input: z.strictObject({ name: nameField }),
  output: organizationSchema.extend({ sandbox: z.string() }),
  async run(ctx, { name }) {
    const user = await requireUser(ctx);
    const { id: sandbox, organizationId } = await createOrganizationWithSandbox(ctx.db, name);
    await addMember(ctx.db, { organizationId, userId: user.id, role: 'owner' });
    return { id: organizationId, name, sandbox };
  },
});

export const updateOrganization = defineOperation({
  name: 'organizations.update',
  summary: 'Rename the organisation',
  kind: 'write',
  method: 'PATCH',
  path: '/organization',
  permission: 'organization:write',
  organizationWide: true,
  input: z.strictObject({ name: nameField }),
  output: organizationSchema,
  async run(ctx, { name }) {
    const id = ctx.environment.organizationId;
    await ctx.db.update(organizations).set({ name }).where(eq(organizations.id, id));
    return { id, name };
  },
});
