import type { Manifest } from '../types';

export const manifest: Manifest = {
  slug: 'paypal',
  name: 'PayPal',
  description: 'PayPal accounts, and cards through PayPal.',
  settings: [
    { key: 'client_id', label: 'Client ID', secret: false, required: true },
    { key: 'client_secret', label: 'Client secret', secret: true, required: true },
    {
      key: 'webhook_id',
      label: 'Webhook ID',
      secret: false,
      required: false,
      help: 'Leave it empty to have the webhook registered for you.',
    },
  ],
  currencies:
    'AUD BRL CAD CHF CNY CZK DKK EUR GBP HKD HUF ILS JPY MXN MYR NOK NZD PHP PLN RUB SEK SGD THB TWD USD'.split(
      ' ',
    ),
  minimum_amounts: {},
  idempotency_hours: 6,
  capabilities: {
    checkout: ['redirect'],
    saved_methods: true,
    save_only_checkout: true,
    off_session: true,
    capture: true,
    refunds: 'partial',
    disputes: true,
    native_subscriptions: false,
    merchant_of_record: false,
  },
  webhook_events: [
    'CHECKOUT.ORDER.APPROVED',
    'PAYMENT.CAPTURE.COMPLETED',
    'PAYMENT.CAPTURE.DENIED',
    'PAYMENT.CAPTURE.REFUNDED',
    'PAYMENT.CAPTURE.REVERSED',
    'PAYMENT.AUTHORIZATION.VOIDED',
    'VAULT.PAYMENT-TOKEN.CREATED',
    'CUSTOMER.DISPUTE.CREATED',
    'CUSTOMER.DISPUTE.UPDATED',
    'CUSTOMER.DISPUTE.RESOLVED',
  ],
  notes: [
    'PayPal must approve your account for saved wallets before renewals can be charged.',
    'PayPal takes HUF and TWD in whole units only. Other amounts are refused, never rounded.',
  ],
};
