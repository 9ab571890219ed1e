import type { Customer } from '@/db/schema/customers';
import type { Subscription } from '@/db/schema/subscriptions';
import type { Terms } from '@/lib/billing/terms';
import type { Period } from '@/lib/core/time';

/**
 * What is happening to a subscription, as usage needs to know it.
 *
 * | Transition                                      | from | to   | nextPeriod |
 * | ----------------------------------------------- | ---- | ---- | ---------- |
 * | Start                                           | null | set  | set        |
 * | Renewal, end of trial, change of interval       | set  | set  | set        |
 * | Change within the period                        | set  | set  | null       |
 * | End                                             | set  | null | null       |
 */
export interface UsageTransition {
  customer: Customer;
  /** As it stands before the transition. */
  subscription: Subscription;
  /** Not always now: a renewal after downtime happens at its boundary, and a paid change when it was asked for. */
  at: Date;
  from: Terms | null;
  to: Terms | null;
  nextPeriod: (Period & { number: number; trial: boolean }) | null;
}
