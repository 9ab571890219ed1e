import { z } from 'zod';
import { invalidState } from '@/lib/core/errors';
import { referenceField, urlField } from '@/lib/core/fields';
import type { Context } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { requireSubscription } from '../find';
import { presentSubscription } from '../present';
import { subscriptionSchema } from '../schemas';
import { isNative, type NativeSubscription } from './guard';
import { askProvider, mirror } from './mirror';

async function requireNative(ctx: Context, id: string): Promise<NativeSubscription> {
  const subscription = await requireSubscription(ctx, id);
  if (isNative(subscription)) return subscription;
  throw invalidState(
    'Billwright runs this subscription.',
    'This is only for one that its payment provider runs.',
  );
}

export const syncSubscription = defineOperation({
  name: 'subscriptions.sync',
  summary: 'Read a subscription again from the provider that runs it',
  kind: 'workflow',
  method: 'POST',
  path: '/subscriptions/{id}/sync',
  permission: 'subscriptions:write',
  input: z.strictObject({ id: referenceField }),
  output: subscriptionSchema,
  async run(ctx, { id }) {
    await mirror(ctx, await requireNative(ctx, id));
    return presentSubscription(ctx, await requireSubscription(ctx, id));
  },
});

export const createBillingLink = defineOperation({
  name: 'subscriptions.create_billing_link',
  summary:
    'Get the address at which a customer changes how they pay the provider that runs their subscription',
  kind: 'workflow',
  method: 'POST',
  path: '/subscriptions/{id}/billing_link',
  permission: 'subscriptions:write',
  input: z.strictObject({ id: referenceField, return_url: urlField }),
  output: z.object({ url: z.string().describe('It signs the customer in there, and soon expires.') }),
  async run(ctx, { id, return_url: returnUrl }) {
    const { provider, providerReference } = await requireNative(ctx, id);
    return {
      url: await askProvider(ctx, provider, (client) =>
        client.createBillingLink(providerReference, returnUrl),
      ),
    };
  },
});
