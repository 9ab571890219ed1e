// The actions on a subscription that may bill, and so try the saved method before they answer.
import { z } from 'zod';
import { referenceField } from '@/lib/core/fields';
import { lockCustomer } from '@/lib/customers/find';
import { customerReference } from '@/lib/customers/schemas';
import { defineOperation } from '@/lib/operation/operation';
import { cancelInput, cancelSubscription } from '@/lib/subscriptions/cancel';
import { changeInput, confirmationFields } from '@/lib/subscriptions/change';
import { requireSubscription } from '@/lib/subscriptions/find';
import { cancelNative } from '@/lib/subscriptions/native/actions';
import { isNative } from '@/lib/subscriptions/native/guard';
import { resumeSubscription } from '@/lib/subscriptions/pause';
import { lockSubscription } from '@/lib/subscriptions/renew';
import { subscriptionSchema } from '@/lib/subscriptions/schemas';
import { startInput, startSubscription } from '@/lib/subscriptions/start';
import { endTrial } from '@/lib/subscriptions/trial';
import { changeAndPay, changeResultSchema } from './change-and-pay';
import { applyAndCollect } from './apply-and-collect';

const billingAction = {
  kind: 'workflow',
  method: 'POST',
  permission: 'subscriptions:write',
  movesMoney: true,
} as const;

export const createSubscription = defineOperation({
  ...billingAction,
  name: 'subscriptions.create',
  summary: 'Subscribe a customer to a plan',
  path: '/subscriptions',
  input: startInput.extend({ customer: customerReference }),
  output: subscriptionSchema,
  run: (ctx, { customer, ...input }) =>
    applyAndCollect(ctx, async (tx) => startSubscription(tx, await lockCustomer(tx, customer), input)),
});

export const change = defineOperation({
  ...billingAction,
  name: 'subscriptions.change',
  summary: "Change a subscription's plan, quantities or add-ons",
  path: '/subscriptions/{id}/change',
  input: changeInput.extend({ id: referenceField }),
  output: changeResultSchema,
  run: (ctx, { id, ...input }) => changeAndPay(ctx, id, input),
});

export const renewEarly = defineOperation({
  ...billingAction,
  name: 'subscriptions.renew',
  summary: 'Start a full new period now, crediting the unused time',
  path: '/subscriptions/{id}/renew',
  input: z.strictObject({ id: referenceField, ...confirmationFields }),
  output: changeResultSchema,
  run: (ctx, { id, ...input }) => changeAndPay(ctx, id, { ...input, restart_period: true }),
});

export const cancel = defineOperation({
  ...billingAction,
  name: 'subscriptions.cancel',
  summary: "Cancel a subscription, at its period's end or now",
  path: '/subscriptions/{id}/cancel',
  input: cancelInput.extend({ id: referenceField }),
  output: subscriptionSchema,
  async run(ctx, { id, ...input }) {
    const current = await requireSubscription(ctx, id);
    if (isNative(current)) return cancelNative(ctx, current, input);
    return applyAndCollect(ctx, async (tx) => cancelSubscription(tx, await lockSubscription(tx, id), input));
  },
});

export const resume = defineOperation({
  ...billingAction,
  name: 'subscriptions.resume',
  summary: 'Resume a paused subscription',
  path: '/subscriptions/{id}/resume',
  input: z.strictObject({
    id: referenceField,
    extend_period: z.boolean().default(false).describe('Move the renewal later by the length of the pause.'),
  }),
  output: subscriptionSchema,
  run: (ctx, { id, extend_period }) =>
    applyAndCollect(ctx, async (tx) => resumeSubscription(tx, await lockSubscription(tx, id), extend_period)),
});

export const endTrialNow = defineOperation({
  ...billingAction,
  name: 'subscriptions.end_trial',
  summary: 'End a trial now and start billing',
  path: '/subscriptions/{id}/end_trial',
  input: z.strictObject({ id: referenceField }),
  output: subscriptionSchema,
  run: (ctx, { id }) => applyAndCollect(ctx, async (tx) => endTrial(tx, await lockSubscription(tx, id))),
});
