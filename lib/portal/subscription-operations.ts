// A customer's own subscriptions. `visible()` hides everyone else's, and the inputs leave out what only an operator may set.
import { z } from 'zod';
import type { Subscription } from '@/db/schema/subscriptions';
import { isSpent } from '@/lib/billing/coupon-cover';
import { changeAndPay } from '@/lib/collection/change-and-pay';
import { cancel, resume } from '@/lib/collection/subscription-operations';
import { AppError, notFound } from '@/lib/core/errors';
import { referenceField } from '@/lib/core/fields';
import type { Context } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { readSettings } from '@/lib/operation/settings';
import { cancelInput } from '@/lib/subscriptions/cancel';
import { confirmationFields, previewChange } from '@/lib/subscriptions/change';
import { pause, reactivate, updateSubscription } from '@/lib/subscriptions/edit-operations';
import { requireSubscription } from '@/lib/subscriptions/find';
import { listOffers } from '@/lib/subscriptions/offers';
import { previewResume } from '@/lib/subscriptions/pause';
import { lockSubscription } from '@/lib/subscriptions/renew';
import { changeQuoteFields, choiceFields, quoteFields } from '@/lib/subscriptions/schemas';
import { subscriptionSettings } from '@/lib/subscriptions/settings';
import { wordQuote } from './quotes';
import { portalSubscriptionSchema } from './schemas';

const byId = z.strictObject({ id: referenceField });
const choiceInput = byId.extend(choiceFields);
const ownAction = { method: 'POST', permission: 'portal:write', output: portalSubscriptionSchema } as const;

/** A private plan is as good as absent, unless the subscription already holds it. */
async function requireOffered(
  ctx: Context,
  { id, plan, addons = [] }: z.output<typeof choiceInput>,
): Promise<Subscription> {
  const subscription = await requireSubscription(ctx, id);
  const offers = await listOffers(ctx, { currency: subscription.currency, subscription, publicOnly: true });
  const hidden = [plan, ...addons.map((addon) => addon.plan)].find(
    (key) => !offers.some((offer) => offer.key === key),
  );
  if (hidden) throw notFound('plan', hidden, 'plan');
  return subscription;
}

function assertMayPause(ctx: Context): void {
  if (readSettings(ctx, subscriptionSettings).customers_can_pause) return;
  throw new AppError('forbidden', 'Subscriptions cannot be paused or resumed here.', {
    fix: 'Ask us to do it.',
  });
}

/** Time without access was paid for and not used. A payment holiday was used. */
const getsTimeBack = (subscription: Subscription): boolean => !subscription.pauseKeepsAccess;

export const previewOwnChange = defineOperation({
  name: 'portal.preview_change',
  summary: 'See what a change would cost',
  kind: 'read',
  method: 'POST',
  path: '/portal/subscriptions/{id}/preview_change',
  permission: 'portal:write',
  input: choiceInput,
  output: z.object(changeQuoteFields),
  run: async (ctx, input) =>
    wordQuote(ctx, await previewChange(ctx, await requireOffered(ctx, input), input)),
});

export const changeOwn = defineOperation({
  ...ownAction,
  name: 'portal.change',
  summary: 'Change plan, quantities or add-ons',
  kind: 'workflow',
  path: '/portal/subscriptions/{id}/change',
  movesMoney: true,
  input: choiceInput.extend(confirmationFields),
  output: z.object({
    payment_url: z.string().nullable().describe('Where to pay, if the change awaits that.'),
  }),
  async run(ctx, input) {
    await requireOffered(ctx, input);
    const { subscription } = await changeAndPay(ctx, input.id, input);
    return { payment_url: subscription.pending_invoice && subscription.payment_url };
  },
});

export const cancelOwn = defineOperation({
  ...ownAction,
  name: 'portal.cancel',
  summary: "Cancel at the period's end",
  kind: 'workflow',
  path: '/portal/subscriptions/{id}/cancel',
  input: byId.extend({ reason: cancelInput.shape.reason }),
  run: (ctx, input) => cancel.run(ctx, { ...input, timing: 'period_end', prorate: false }),
});

export const reactivateOwn = defineOperation({
  ...ownAction,
  name: 'portal.reactivate',
  summary: 'Undo a cancellation',
  kind: 'workflow',
  path: '/portal/subscriptions/{id}/reactivate',
  input: byId,
  run: reactivate.run,
});

export const pauseOwn = defineOperation({
  ...ownAction,
  name: 'portal.pause',
  summary: 'Pause, without access',
  kind: 'write',
  path: '/portal/subscriptions/{id}/pause',
  input: byId,
  async run(ctx, { id }) {
    assertMayPause(ctx);
    return pause.run(ctx, { id, keep_access: false });
  },
});

export const previewOwnResume = defineOperation({
  name: 'portal.preview_resume',
  summary: 'See what resuming would cost',
  kind: 'read',
  method: 'POST',
  path: '/portal/subscriptions/{id}/preview_resume',
  permission: 'portal:write',
  input: byId,
  output: z.object(quoteFields),
  async run(ctx, { id }) {
    const subscription = await requireSubscription(ctx, id);
    return wordQuote(ctx, await previewResume(ctx, subscription, getsTimeBack(subscription)));
  },
});

export const resumeOwn = defineOperation({
  ...ownAction,
  name: 'portal.resume',
  summary: 'Resume after a pause',
  kind: 'workflow',
  path: '/portal/subscriptions/{id}/resume',
  movesMoney: true,
  input: byId,
  async run(ctx, { id }) {
    assertMayPause(ctx);
    return resume.run(ctx, { id, extend_period: getsTimeBack(await requireSubscription(ctx, id)) });
  },
});

export const redeemOwnCode = defineOperation({
  ...ownAction,
  name: 'portal.redeem_code',
  summary: 'Apply a promotion code',
  kind: 'write',
  path: '/portal/subscriptions/{id}/redeem_code',
  input: byId.extend({ promotion_code: referenceField }),
  async run(ctx, input) {
    const before = await lockSubscription(ctx, input.id);
    if (before.couponBalance && !isSpent(before.couponBalance))
      throw new AppError('coupon_not_applicable', 'This subscription already has a discount.', {
        param: 'promotion_code',
      });
    return updateSubscription.run(ctx, input);
  },
});
