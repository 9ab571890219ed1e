import { defineEvent, type EventType } from '@/lib/operation/events';
import { subscriptionSchema } from './schemas';

export type SubscriptionEvent = EventType<typeof subscriptionSchema>;

function define(verb: string, description: string): SubscriptionEvent {
  return defineEvent(`subscription.${verb}`, description, subscriptionSchema);
}

export const subscriptionCreated = define(
  'created',
  'A subscription was created. It may still await payment.',
);
export const subscriptionStarted = define('started', 'A subscription took effect, on trial or active.');
export const subscriptionRenewed = define('renewed', 'A new period began.');
export const subscriptionChanged = define('changed', 'Its plan, quantities or add-ons changed.');
export const subscriptionChangeScheduled = define(
  'change_scheduled',
  "A change was set for the period's end.",
);
export const subscriptionUpdated = define(
  'updated',
  'Its trial, coupon, schedule or billing details were edited.',
);
export const subscriptionTrialReminded = define('trial_reminded', 'Its trial ends soon.');
export const subscriptionTrialEnded = define('trial_ended', 'Its trial ended and billing began.');
export const subscriptionRenewalReminded = define('renewal_reminded', 'A long period renews soon.');
export const subscriptionFellPastDue = define('fell_past_due', 'A charge failed, or a due date passed.');
export const subscriptionSuspended = define(
  'suspended',
  'The last retry or reminder passed without payment.',
);
export const subscriptionRecovered = define('recovered', 'What it was behind on has been settled.');
export const subscriptionPaused = define('paused', 'It was paused.');
export const subscriptionResumed = define('resumed', 'It was resumed.');
export const subscriptionCancelScheduled = define('cancel_scheduled', 'It was set to end with its period.');
export const subscriptionReactivated = define('reactivated', 'A scheduled cancellation was undone.');
export const subscriptionCanceled = define('canceled', 'It ended.');
