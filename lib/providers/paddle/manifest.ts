import type { Manifest } from '../types';

export const manifest: Manifest = {
  slug: 'paddle',
  name: 'Paddle',
  description: 'A merchant of record: it sells in its own name, adds the tax and issues the invoice.',
  settings: [
    { key: 'api_key', label: 'API key', secret: true, required: true },
    {
      key: 'client_token',
      label: 'Client-side token',
      secret: false,
      required: true,
      help: 'It opens the checkout in the browser.',
    },
    {
      key: 'tax_category',
      label: 'Tax category',
      secret: false,
      required: false,
      help: 'One that Paddle has approved for you, such as saas. Otherwise standard.',
    },
    {
      key: 'webhook_secret',
      label: 'Webhook secret key',
      secret: true,
      required: false,
      help: 'Leave it empty to have the webhook registered for you.',
    },
  ],
  currencies:
    'ARS AUD BRL CAD CHF CLP CNY COP CZK DKK EUR GBP HKD HUF ILS INR JPY KRW MXN NOK NZD PEN PLN RUB SEK SGD THB TRY TWD UAH USD VND ZAR'.split(
      ' ',
    ),
  minimum_amounts: { USD: 70 },
  idempotency_hours: null,
  capabilities: {
    checkout: ['embedded'],
    saved_methods: false,
    save_only_checkout: false,
    off_session: false,
    capture: false,
    refunds: 'partial',
    disputes: true,
    native_subscriptions: true,
    merchant_of_record: true,
  },
  webhook_events: [
    'transaction.completed',
    'transaction.canceled',
    'adjustment.created',
    'adjustment.updated',
    'subscription.created',
    'subscription.updated',
    'subscription.canceled',
  ],
  notes: [
    "In Paddle, have this installation's domain approved, and set it as the default payment link.",
    'Paddle reviews most live refunds, which stay under way until it has.',
  ],
};
