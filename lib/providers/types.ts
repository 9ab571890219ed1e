// The contract between the billing engine and whatever moves the money. Amounts are ISO 4217 minor units
// and currencies upper case on this side; each adapter converts for its own provider.
import type { Address } from '@/lib/core/fields';
import type { NativeSubscriptions } from './native-types';

export type CheckoutStyle = 'redirect' | 'embedded' | 'instructions';

export interface Capabilities {
  /** Empty for a provider with no checkout. The first is the default. */
  checkout: CheckoutStyle[];
  saved_methods: boolean;
  /** Can save a method without taking a payment. */
  save_only_checkout: boolean;
  off_session: boolean;
  capture: boolean;
  refunds: 'none' | 'full' | 'partial';
  disputes: boolean;
  native_subscriptions: boolean;
  merchant_of_record: boolean;
}

export interface SettingField {
  key: string;
  label: string;
  /** Stored encrypted and never shown again. */
  secret: boolean;
  required: boolean;
  help?: string;
}

export interface Manifest {
  slug: string;
  name: string;
  description: string;
  settings: SettingField[];
  /** Null is any currency. */
  currencies: string[] | null;
  minimum_amounts: Record<string, number>;
  capabilities: Capabilities;
  /** How long a repeated charge under the same key is recognised. Null where there is no idempotency. */
  idempotency_hours: number | null;
  /** The events to choose when the webhook is set up by hand. */
  webhook_events?: string[];
  /** What an operator must know before relying on it, a sentence each. */
  notes?: string[];
}

export interface Connection {
  environmentId: string;
  mode: 'live' | 'sandbox';
  settings: Record<string, string>;
  webhookUrl: string;
}

export interface Money {
  amount: number;
  currency: string;
}

export interface Buyer {
  /** Our id for the customer. */
  id: string;
  name: string;
  email: string;
  phone: string | null;
  address: Address;
  /** The provider's id for them, once it has given one. */
  reference: string | null;
}

/** Whatever the provider needs to charge again. Never a card number. */
export interface SavedMethod {
  token: string;
  customerReference?: string;
  details?: Record<string, string>;
  brand?: string;
  last4?: string;
  expiryMonth?: number;
  expiryYear?: number;
}

export interface PaymentState extends Money {
  status: 'processing' | 'requires_action' | 'authorized' | 'succeeded' | 'failed';
  /** The provider's id for the payment. */
  reference: string | null;
  failure?: { code: string; message: string };
  fee?: number;
  /** For the operator, about money that came in another currency than was asked. */
  note?: string;
  /** From a merchant of record, whose tax is part of `amount` and whose invoice the buyer gets. */
  merchantOfRecord?: { tax: number; invoiceNumber: string | null };
}

export interface ChargeRequest extends Money {
  /** Our id for the attempt. It is the idempotency key, and goes in the provider's metadata. */
  paymentId: string;
  description: string;
  buyer: Buyer;
  method: SavedMethod;
  /** False only authorises. */
  capture: boolean;
  /** When the attempt was first recorded, by the wall clock. It bounds a search for the payment. */
  startedAt: Date;
  /** Some providers want an address to return to even when nobody is present. */
  returnUrl: string;
}

export interface ChargeSearch extends ChargeRequest {
  /** The charge is no longer wanted, so it must not be sent again to find out. */
  lookOnly?: boolean;
}

export interface CheckoutRequest extends Money {
  /** Our id for the checkout. It is the idempotency key, and goes in the provider's metadata. */
  checkoutId: string;
  style: CheckoutStyle;
  /** `save` takes no money: the amount is 0. */
  purpose: 'pay' | 'pay_and_save' | 'save';
  capture: boolean;
  description: string;
  buyer: Buyer;
  returnUrl: string;
  cancelUrl: string;
  expiresAt: Date;
}

export type CheckoutPresentation =
  | { style: 'redirect'; url: string }
  | { style: 'embedded'; widget: string; scriptUrl: string; options: Record<string, string> }
  | { style: 'instructions'; fields: { label: string; value: string }[]; url?: string };

export interface Checkout {
  reference: string;
  presentation: CheckoutPresentation;
  customerReference?: string;
}

export interface CheckoutState {
  status: 'open' | 'complete' | 'failed' | 'expired';
  /** What really arrived, which may be more or less than was asked. */
  payment?: PaymentState;
  savedMethod?: SavedMethod;
  /** Of the subscription that a native checkout started. */
  subscriptionReference?: string;
}

/** With a merchant of record, the amounts of refunds and disputes leave out its tax, which it returns itself. */
export interface RefundRequest extends Money {
  /** Our id for the refund, and its idempotency key. */
  refundId: string;
  paymentReference: string;
  /** When the refund was first recorded, by the wall clock. */
  startedAt: Date;
  /** The whole payment, and what its earlier refunds come to, those still under way included. */
  paymentAmount: number;
  alreadyRefunded: number;
}

export interface RefundState {
  status: 'processing' | 'succeeded' | 'failed';
  reference: string | null;
  amount: number;
  /** Our id, if the provider kept it. Absent for a refund made at the provider. */
  refundId?: string;
  failure?: { code: string; message: string };
}

export interface DisputeState {
  reference: string;
  status: 'open' | 'won' | 'lost';
  amount: number;
  reason: string | null;
  /** What the provider has charged for it so far, less what it gave back, in the payment's currency. */
  fee?: number;
  /** Those of `listRefunds` that are this dispute's money: taken if it is lost, and returned if it is won. */
  refundReferences?: string[];
}

/** A verified webhook. It only says what to read again: its own claims are never trusted. */
export interface ProviderEvent {
  id: string;
  type: string;
  /** Null for an event that is of no interest. Refunds and disputes name their payment. */
  subject: { kind: 'checkout' | 'payment' | 'subscription'; reference: string } | null;
  /** The body, with any secret taken out. */
  payload: unknown;
}

/**
 * A method is present exactly when the manifest claims its capability. A definite answer, a decline included,
 * is returned. Anything thrown means that the outcome is unknown, unless it is a `ProviderRefusal`.
 */
export interface ProviderClient extends Partial<NativeSubscriptions> {
  checkCredentials(): Promise<void>;
  /** Returns settings to store, such as the signing secret. */
  registerWebhook?(): Promise<Record<string, string>>;
  /** Null for a bad signature. */
  verifyWebhook?(body: Uint8Array, headers: Headers, now: Date): Promise<ProviderEvent | null>;

  createCheckout?(request: CheckoutRequest): Promise<Checkout>;
  getCheckout?(reference: string): Promise<CheckoutState>;
  expireCheckout?(reference: string): Promise<void>;

  /** Turns a token from the provider's own form into a method that can be charged. */
  saveMethod?(token: string, buyer: Buyer): Promise<SavedMethod>;
  charge?(request: ChargeRequest): Promise<PaymentState>;
  /**
   * After a lost reply: the payment, `absent` if it was surely never made, or `unknown`. An adapter may find out by
   * sending the charge again under the same key, unless `lookOnly` is set.
   */
  findCharge?(request: ChargeSearch): Promise<PaymentState | 'absent' | 'unknown'>;
  getPayment?(reference: string): Promise<PaymentState>;
  capture?(reference: string, money: Money): Promise<PaymentState>;
  /** Releases an authorisation, or abandons a payment that waits for the buyer. */
  cancelPayment?(reference: string): Promise<PaymentState>;

  /** Safe to repeat: an adapter without idempotency looks for the refund first. */
  refund?(request: RefundRequest): Promise<RefundState>;
  listRefunds?(paymentReference: string): Promise<RefundState[]>;
  listDisputes?(paymentReference: string): Promise<DisputeState[]>;
}

/** The default export of a provider's module. */
export interface Provider {
  manifest: Manifest;
  connect(connection: Connection): ProviderClient;
}
