import type { Manifest } from '../types';

export const manifest: Manifest = {
  slug: 'moyasar',
  name: 'Moyasar',
  description: 'mada and other cards in Saudi Arabia.',
  settings: [
    { key: 'secret_key', label: 'Secret key', secret: true, required: true },
    { key: 'publishable_key', label: 'Publishable key', secret: false, required: true },
    {
      key: 'webhook_secret',
      label: 'Webhook secret token',
      secret: true,
      required: false,
      help: 'A long random text of your own, which you also give to the webhook in Moyasar.',
    },
  ],
  currencies: ['AED', 'BHD', 'EUR', 'GBP', 'JPY', 'KWD', 'OMR', 'QAR', 'SAR', 'USD'],
  minimum_amounts: {
    AED: 100,
    BHD: 100,
    EUR: 100,
    GBP: 100,
    JPY: 100,
    KWD: 100,
    OMR: 100,
    QAR: 100,
    SAR: 100,
    USD: 100,
  },
  // We choose each payment's id, so a repeat is recognised for as long as the payment is kept.
  idempotency_hours: 365 * 24,
  capabilities: {
    checkout: ['embedded', 'redirect'],
    saved_methods: true,
    save_only_checkout: false,
    off_session: true,
    capture: true,
    refunds: 'partial',
    disputes: false,
    native_subscriptions: false,
    merchant_of_record: false,
  },
  webhook_events: [
    'payment_paid',
    'payment_failed',
    'payment_authorized',
    'payment_captured',
    'payment_refunded',
    'payment_voided',
  ],
  notes: [
    'Moyasar must switch on saved cards for you. Only the embedded form can save a card, or authorise without capturing.',
    'A payment can be refunded once, in whole or in part.',
    'Moyasar sends a code to activate a new webhook. Read it under Incoming events, in webhook_verification.',
    'Price in BHD, KWD and OMR so that the third decimal is 0. Other amounts may be refused, and are never rounded.',
  ],
};
