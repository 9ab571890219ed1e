import { z } from 'zod';
import { referenceField } from '@/lib/core/fields';
import { requireCustomer } from '@/lib/customers/find';
import { customerReference } from '@/lib/customers/schemas';
import { defineOperation } from '@/lib/operation/operation';
import { cancelInput, previewCancel } from './cancel';
import { changeInput, previewChange } from './change';
import { requireSubscription } from './find';
import { previewResume } from './pause';
import { changeQuoteFields, quoteFields, startPreviewSchema } from './schemas';
import { previewStart, startInput } from './start';
import { previewEndTrial } from './trial';

const preview = {
  kind: 'read',
  method: 'POST',
  permission: 'subscriptions:read',
  output: z.object(quoteFields),
} as const;

export const previewSubscription = defineOperation({
  ...preview,
  name: 'subscriptions.preview',
  summary: 'See what a new subscription would bill',
  path: '/subscriptions/preview',
  input: startInput.extend({ customer: customerReference }),
  output: startPreviewSchema,
  run: async (ctx, { customer, ...input }) => previewStart(ctx, await requireCustomer(ctx, customer), input),
});

export const previewSubscriptionChange = defineOperation({
  ...preview,
  name: 'subscriptions.preview_change',
  summary: 'See what a change would bill',
  path: '/subscriptions/{id}/preview_change',
  input: changeInput.extend({ id: referenceField }),
  output: z.object(changeQuoteFields),
  run: async (ctx, { id, ...input }) => previewChange(ctx, await requireSubscription(ctx, id), input),
});

export const previewSubscriptionCancel = defineOperation({
  ...preview,
  name: 'subscriptions.preview_cancel',
  summary: 'See what cancelling would bill or credit at once',
  path: '/subscriptions/{id}/preview_cancel',
  input: cancelInput.extend({ id: referenceField }),
  run: async (ctx, { id, ...input }) => previewCancel(ctx, await requireSubscription(ctx, id), input),
});

export const previewSubscriptionResume = defineOperation({
  ...preview,
  name: 'subscriptions.preview_resume',
  summary: 'See what resuming would bill at once',
  path: '/subscriptions/{id}/preview_resume',
  input: z.strictObject({ id: referenceField, extend_period: z.boolean().default(false) }),
  run: async (ctx, { id, extend_period }) =>
    previewResume(ctx, await requireSubscription(ctx, id), extend_period),
});

export const previewTrialEnd = defineOperation({
  ...preview,
  name: 'subscriptions.preview_end_trial',
  summary: 'See what ending a trial now would bill',
  path: '/subscriptions/{id}/preview_end_trial',
  input: z.strictObject({ id: referenceField }),
  run: async (ctx, { id }) => previewEndTrial(ctx, await requireSubscription(ctx, id)),
});
