import type { Manifest } from '../types';

export const manifest: Manifest = {
  slug: 'tap',
  name: 'Tap Payments',
  description: 'Cards, mada, KNET and Benefit in the Gulf and the Middle East.',
  settings: [
    {
      key: 'secret_key',
      label: 'Secret key',
      secret: true,
      required: true,
      help: 'It also signs webhooks, which need no setting up.',
    },
    {
      key: 'merchant_id',
      label: 'Merchant ID',
      secret: false,
      required: false,
      help: 'Only if the account has several.',
    },
  ],
  currencies: ['AED', 'BHD', 'EGP', 'EUR', 'GBP', 'JOD', 'KWD', 'OMR', 'QAR', 'SAR', 'USD'],
  minimum_amounts: {
    AED: 10,
    BHD: 100,
    EGP: 10,
    EUR: 10,
    GBP: 10,
    JOD: 100,
    KWD: 100,
    OMR: 100,
    QAR: 10,
    SAR: 10,
    USD: 10,
  },
  idempotency_hours: 24,
  capabilities: {
    checkout: ['redirect'],
    saved_methods: true,
    save_only_checkout: false,
    off_session: true,
    capture: true,
    refunds: 'partial',
    disputes: false,
    native_subscriptions: false,
    merchant_of_record: false,
  },
  notes: [
    'Tap must switch on saved cards for you, and saves one only for a customer with a phone number that starts with +.',
    'An authorisation that is not captured is released after seven days.',
  ],
};
