// The part of the contract for a provider that can run a subscription itself, while the engine mirrors it.
import type { Interval } from '@/lib/core/pricing';
import type { Period } from '@/lib/core/time';
import type { Checkout, CheckoutRequest, Money } from './types';

/** A plan with its add-ons and quantities, as the one price that the provider charges each period. */
export interface RecurringPrice extends Money {
  /** Differs whenever anything else here does. The provider keeps it, and gives it back as `priceKey`. */
  key: string;
  name: string;
  interval: Interval;
  intervalCount: number;
}

export interface SubscribeRequest extends Pick<
  CheckoutRequest,
  'checkoutId' | 'style' | 'buyer' | 'returnUrl' | 'cancelUrl' | 'expiresAt'
> {
  price: RecurringPrice;
  trialDays: number;
}

export interface SubscriptionState {
  /** `suspended` is when the provider has given up collecting, but has not ended it. */
  status: 'incomplete' | 'trialing' | 'active' | 'past_due' | 'suspended' | 'paused' | 'canceled';
  /** Null for a price that someone chose at the provider. */
  priceKey: string | null;
  period: Period | null;
  cancelAtPeriodEnd: boolean;
  endedAt: Date | null;
}

/** Something that the provider billed and has collected. */
export interface PaidBill {
  /** For `getPayment`. */
  paymentReference: string;
  reason: 'start' | 'renewal' | 'change';
  period: Period | null;
}

/** Each is safe to repeat. */
export interface NativeSubscriptions {
  /** Once it is complete, `getCheckout` names the subscription. */
  createSubscriptionCheckout(request: SubscribeRequest): Promise<Checkout>;
  getSubscription(reference: string): Promise<SubscriptionState>;
  /** Oldest first. */
  listPaidBills(reference: string): Promise<PaidBill[]>;
  /** At once, prorated by the provider. */
  changeSubscription(reference: string, price: RecurringPrice): Promise<void>;
  /** `never` undoes a cancellation that has not taken effect. */
  cancelSubscription(reference: string, when: 'now' | 'period_end' | 'never'): Promise<void>;
  /** A short-lived address at which the buyer changes how they pay. */
  createBillingLink(reference: string, returnUrl: string): Promise<string>;
}
