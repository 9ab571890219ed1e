import type { Manifest } from '../types';

const CURRENCIES = [
  'AED ALL AMD AOA ARS AUD AWG AZN BAM BBD BDT BIF BMD BND BOB BRL BSD BWP BZD CAD CDF CHF CLP CNY COP CRC',
  'CVE CZK DJF DKK DOP DZD EGP ETB EUR FJD FKP GBP GEL GIP GMD GNF GTQ GYD HKD HNL HTG HUF IDR ILS INR ISK',
  'JMD JPY KES KGS KHR KMF KRW KYD KZT LAK LKR LRD LSL MAD MDL MGA MKD MNT MOP MUR MVR MWK MXN MYR MZN NAD',
  'NGN NIO NOK NPR NZD PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RWF SAR SBD SCR SEK SGD SHP SOS SRD SZL THB',
  'TJS TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VND VUV WST XAF XCD XCG XOF XPF YER ZAR ZMW',
];

export const manifest: Manifest = {
  slug: 'polar',
  name: 'Polar',
  description:
    'A merchant of record for software: it sells in its own name, adds the tax and issues the invoice.',
  settings: [
    { key: 'access_token', label: 'Organization access token', secret: true, required: true },
    {
      key: 'product_id',
      label: 'Product for payments',
      secret: false,
      required: false,
      help: 'The id of a one-time product, whose name buyers see. Otherwise one is created.',
    },
    {
      key: 'webhook_secret',
      label: 'Webhook secret',
      secret: true,
      required: false,
      help: 'Leave it empty to have the webhook registered for you.',
    },
  ],
  currencies: CURRENCIES.flatMap((line) => line.split(' ')),
  minimum_amounts: { EUR: 50, GBP: 40, JPY: 80, USD: 50 },
  idempotency_hours: null,
  capabilities: {
    checkout: ['redirect'],
    saved_methods: true,
    save_only_checkout: false,
    off_session: true,
    capture: false,
    refunds: 'partial',
    disputes: true,
    native_subscriptions: true,
    merchant_of_record: true,
  },
  webhook_events: [
    'checkout.updated',
    'checkout.expired',
    'order.paid',
    'order.updated',
    'refund.created',
    'refund.updated',
    'subscription.updated',
  ],
  notes: [
    'Charging a saved method is a preview feature, which Polar must switch on for you.',
    'Polar sends no webhook for a dispute. One is found when its order is next read.',
  ],
};
