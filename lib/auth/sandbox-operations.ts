import { z } from 'zod';
import { instantField, instantOutput, metadataField, nameField } from '@/lib/core/fields';
import { environmentTime } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { requireSeller } from '@/lib/sellers/find';
import { createApiKey } from './api-keys';
import { createEnvironment } from './environments';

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
  output: z.object({ id: z.string(), secret_key: z.string(), now: instantOutput }),
  async run(ctx, { name, now, metadata }) {
    const sandbox = await createEnvironment(ctx.db, {
      organizationId: ctx.environment.organizationId,
      mode: 'sandbox',
      name,
      clock: now,
      metadata,
      sellerName: (await requireSeller(ctx)).name,
    });
    const { token } = await createApiKey(ctx.db, sandbox, { name: 'First key', kind: 'secret' });
    return { id: sandbox.id, secret_key: token, now: environmentTime(sandbox).toISOString() };
  },
});
