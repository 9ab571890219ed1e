// The actions on a subscription that bill nothing. Those that may are in lib/collection.
import { z } from 'zod';
import { loadTerms } from '@/lib/catalog/find';
import { redeemCoupon } from '@/lib/catalog/redeem';
import { keyField, referenceField } from '@/lib/core/fields';
import { ownerOf } from '@/lib/customers/find';
import { step } from '@/lib/operation/idempotency';
import { defineOperation } from '@/lib/operation/operation';
import { reactivateSubscription } from './cancel';
import { checkRequestedCoupon, replaceCoupon } from './coupon';
import { subscriptionUpdated } from './events';
import { assertStatus, requireSubscription } from './find';
import { reactivateNative } from './native/actions';
import { assertNotNative, isNative } from './native/guard';
import { pauseSubscription } from './pause';
import { announce, presentSubscription } from './present';
import { lockSubscription } from './renew';
import { saveSubscription } from './save';
import { subscriptionSchema } from './schemas';
import { billingFields, couponFields } from './start';
import { extendTrial } from './trial';

export const updateSubscription = defineOperation({
  name: 'subscriptions.update',
  summary: "Change a subscription's coupon, or how it is collected",
  kind: 'write',
  method: 'PATCH',
  path: '/subscriptions/{id}',
  permission: 'subscriptions:write',
  input: z.strictObject({
    id: referenceField,
    ...billingFields,
    ...couponFields,
    coupon: keyField.nullish().describe('Null removes it.'),
  }),
  output: subscriptionSchema,
  async run(ctx, input) {
    const locked = await lockSubscription(ctx, input.id);
    const changesCoupon = input.coupon !== undefined || input.promotion_code !== undefined;
    const { collection = locked.collection, provider = locked.provider } = input;
    const movesBilling = collection !== locked.collection || provider !== locked.provider;
    if (changesCoupon || movesBilling) assertNotNative(locked, 'have a coupon, or be collected another way');
    if (changesCoupon)
      assertStatus(locked, ['trialing', 'active', 'past_due', 'paused'], 'have its coupon changed');
    const [customer, terms] = await Promise.all([ownerOf(ctx, locked), loadTerms(ctx, locked)]);
    const redemption = await checkRequestedCoupon(ctx, customer, terms, input);
    if (redemption) await redeemCoupon(ctx, redemption);

    const subscription = await saveSubscription(ctx, locked, {
      ...(changesCoupon && (await replaceCoupon(ctx, locked, { customer, terms }, redemption))),
      collection: input.collection,
      paymentTermsDays: input.payment_terms_days,
      purchaseOrder: input.purchase_order,
      provider: input.provider,
      metadata: input.metadata,
    });
    await announce(ctx, subscription, subscriptionUpdated);
    return presentSubscription(ctx, subscription);
  },
});

export const reactivate = defineOperation({
  name: 'subscriptions.reactivate',
  summary: 'Undo a cancellation that has not taken effect',
  kind: 'workflow',
  method: 'POST',
  path: '/subscriptions/{id}/reactivate',
  permission: 'subscriptions:write',
  input: z.strictObject({ id: referenceField }),
  output: subscriptionSchema,
  async run(ctx, { id }) {
    const current = await requireSubscription(ctx, id);
    if (isNative(current)) return reactivateNative(ctx, current);
    return step(ctx, 'reactivate', async (tx) =>
      presentSubscription(tx, await reactivateSubscription(tx, await lockSubscription(tx, id))),
    );
  },
});

export const pause = defineOperation({
  name: 'subscriptions.pause',
  summary: "Stop a subscription's renewals until it is resumed",
  kind: 'write',
  method: 'POST',
  path: '/subscriptions/{id}/pause',
  permission: 'subscriptions:write',
  input: z.strictObject({
    id: referenceField,
    keep_access: z.boolean().default(true).describe('A payment holiday, whose usage is billed on resuming.'),
  }),
  output: subscriptionSchema,
  async run(ctx, { id, keep_access }) {
    return presentSubscription(
      ctx,
      await pauseSubscription(ctx, await lockSubscription(ctx, id), keep_access),
    );
  },
});

export const extendSubscriptionTrial = defineOperation({
  name: 'subscriptions.extend_trial',
  summary: 'Give a trial more days',
  kind: 'write',
  method: 'POST',
  path: '/subscriptions/{id}/extend_trial',
  permission: 'subscriptions:write',
  input: z.strictObject({ id: referenceField, days: z.int().min(1).max(730) }),
  output: subscriptionSchema,
  async run(ctx, { id, days }) {
    return presentSubscription(ctx, await extendTrial(ctx, await lockSubscription(ctx, id), days));
  },
});
