import type { Manifest } from '../types';

export const manifest: Manifest = {
  slug: 'vonpay',
  name: 'Von Payments',
  description: 'Cards and wallets on a hosted page, routed across processors.',
  settings: [
    { key: 'secret_key', label: 'Secret key', secret: true, required: true, help: 'It starts with vp_sk_.' },
    {
      key: 'webhook_secret',
      label: 'Webhook signing secret',
      secret: true,
      required: false,
      help: 'It starts with whsec_.',
    },
  ],
  currencies: 'AUD BRL CAD CHF DKK EUR GBP HKD JPY MXN NOK NZD PLN SEK SGD USD'.split(' '),
  minimum_amounts: {},
  idempotency_hours: 24,
  capabilities: {
    checkout: ['redirect'],
    saved_methods: true,
    save_only_checkout: false,
    off_session: true,
    capture: false,
    refunds: 'partial',
    disputes: false,
    native_subscriptions: false,
    merchant_of_record: false,
  },
  webhook_events: [
    'charge.succeeded',
    'charge.failed',
    'payment_intent.succeeded',
    'payment_intent.failed',
    'payment_intent.cancelled',
  ],
  notes: [
    "Von's hosted page neither saves a card nor holds a payment. Add a card from Von's embedded fields through the API, as the token <card>:<id of the payment made with it>.",
    'Von cannot list refunds, so one made in its dashboard does not reach Billwright.',
  ],
};
