import type { Manifest } from '../types';

export const manifest: Manifest = {
  slug: 'billium',
  name: 'Billium',
  description: 'Crypto payments, straight to your own wallet.',
  settings: [
    { key: 'api_key', label: 'Secret API key', secret: true, required: true },
    { key: 'merchant_id', label: 'Merchant ID', secret: false, required: true },
    {
      key: 'checkout_url',
      label: 'Checkout address',
      secret: false,
      required: true,
      help: "The address at which any of your Billium invoices is paid, with {id} in place of the invoice's id.",
    },
    { key: 'webhook_secret', label: 'Webhook secret', secret: true, required: false },
  ],
  currencies: ['AUD', 'CAD', 'EUR', 'GBP', 'JPY', 'USD'],
  minimum_amounts: {},
  idempotency_hours: 24,
  capabilities: {
    checkout: ['redirect'],
    saved_methods: false,
    save_only_checkout: false,
    off_session: false,
    capture: false,
    refunds: 'none',
    disputes: false,
    native_subscriptions: false,
    merchant_of_record: false,
  },
  webhook_events: [
    'invoice.paid',
    'invoice.underpaid',
    'invoice.overpaid',
    'invoice.expired',
    'invoice.cancelled',
  ],
  notes: [
    'Billium has no test mode, so a sandbox cannot connect it.',
    'Too little or too much is booked as what arrived, counting USDT, USDC and DAI as dollars. In another coin, you are asked what it was worth.',
  ],
};
