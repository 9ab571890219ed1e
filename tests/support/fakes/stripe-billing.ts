// Stripe Billing, as far as the move from it reads it. Pages are short, so that a few objects make several.
import { z } from 'zod';
import { epoch, Refused } from './fake-provider';
import { expand, startStripeFake, whole } from './stripe';

const PAGE_SIZE = 2;
const flag = z.stringbool().optional();
/** Stripe leaves these out unless they are asked for. */
const INCLUDABLE = ['tiers', 'currency_options', 'applies_to', 'tax_ids'];

export const at = (day) => epoch(new Date(day));
const list = (data, has_more = false) => ({ object: 'list', data, has_more });
const dollars = (value) => ({ type: 'monetary', monetary: { currency: 'usd', value } });

export async function startStripeBilling() {
  const fake = await startStripeFake();
  const previews = new Map();
  const creditLeft = new Map();
  const setbacks = [];
  let count = 0;
  const add = (object, prefix, values) =>
    fake.add(object, prefix, { id: `${prefix}_N${(count += 1)}`, ...values });

  function answer(body, paths = []) {
    const isShown = (key) => !INCLUDABLE.includes(key) || paths.some((path) => path.endsWith(key));
    return JSON.parse(
      JSON.stringify(fake.expanded(body, paths), (key, value) => (isShown(key) ? value : undefined)),
    );
  }

  function meetSetback(path, cursor) {
    const index = setbacks.findIndex((setback) => setback.path === path && cursor);
    if (index !== -1) return setbacks.splice(index, 1)[0].happen();
  }

  function pagedRoute(path, itemsFor, filters = {}) {
    const paging = { limit: whole.pipe(z.number().max(100)), starting_after: z.string().optional(), expand };
    fake.route(`GET ${path}`, { ...paging, ...filters }, async (input, params) => {
      await meetSetback(path, input.starting_after);
      const items = itemsFor(input, params);
      const rest = items.slice(items.findIndex(({ id }) => id === input.starting_after) + 1);
      const size = Math.min(input.limit, PAGE_SIZE);
      return answer(list(rest.slice(0, size), rest.length > size), input.expand);
    });
  }

  for (const object of ['price', 'product', 'promotion_code']) {
    pagedRoute(`/v1/${object}s`, ({ active }) => fake.all(object).filter((item) => item.active === active), {
      active: flag,
    });
  }
  for (const object of ['coupon', 'customer', 'invoice', 'credit_note'])
    pagedRoute(`/v1/${object}s`, () => fake.all(object));
  pagedRoute(
    '/v1/invoiceitems',
    ({ pending }) => fake.all('invoiceitem').filter(({ invoice }) => !pending || !invoice),
    { pending: flag },
  );
  pagedRoute('/v1/billing/credit_grants', () => fake.all('billing.credit_grant'));
  fake.route(
    'GET /v1/billing/credit_balance_summary',
    { customer: z.string(), filter: z.object({ type: z.literal('credit_grant'), credit_grant: z.string() }) },
    ({ filter }) => ({
      object: 'billing.credit_balance_summary',
      balances: [{ available_balance: dollars(creditLeft.get(filter.credit_grant)) }],
    }),
  );
  pagedRoute('/v1/subscriptions', () =>
    fake.all('subscription').filter(({ status }) => status !== 'canceled'),
  );
  pagedRoute('/v1/customers/:id/payment_methods', (_, { id }) =>
    fake.all('payment_method').filter(({ customer }) => customer === id),
  );
  pagedRoute('/v1/invoices/:id/lines', (_, { id }) =>
    fake
      .all('line_item')
      .filter(({ invoice }) => invoice === id)
      .reverse(),
  );
  for (const kind of ['prices', 'customers', 'subscriptions', 'billing/meters']) {
    fake.route(`GET /v1/${kind}/:id`, { expand }, (input, { id }) => answer(fake.get(id), input.expand));
  }
  fake.route('POST /v1/invoices/create_preview', { subscription: z.string() }, ({ subscription }) => {
    if (previews.has(subscription) && !fake.get(subscription).cancel_at_period_end)
      return previews.get(subscription);
    throw new Refused(404, 'No upcoming invoices for this subscription', { code: 'invoice_upcoming_none' });
  });

  return Object.assign(fake, {
    /** The next request for a later page of this list runs `happen` first, which may throw or never return. */
    onLaterPage: (path, happen) => setbacks.push({ path, happen }),
    addProduct: (name) => add('product', 'prod', { name, description: null, active: true }),
    addMeter: (event_name) =>
      add('billing.meter', 'mtr', {
        event_name,
        display_name: event_name,
        default_aggregation: { formula: 'sum' },
      }),

    addPrice(name, amount, { meter, ...values } = {}) {
      const usage = { usage_type: meter ? 'metered' : 'licensed', meter: meter?.id ?? null };
      return add('price', 'price', {
        product: this.addProduct(name).id,
        active: true,
        currency: 'usd',
        billing_scheme: values.tiers ? 'tiered' : 'per_unit',
        unit_amount: Number.isInteger(amount) ? amount : null,
        unit_amount_decimal: amount === null ? null : String(amount),
        recurring: { interval: 'month', interval_count: 1, ...usage },
        transform_quantity: null,
        custom_unit_amount: null,
        ...values,
      });
    },

    addCoupon(id, values) {
      const blank = {
        name: null,
        amount_off: null,
        percent_off: null,
        currency: null,
        duration_in_months: null,
      };
      return add('coupon', 'co', {
        ...blank,
        id,
        max_redemptions: null,
        redeem_by: null,
        times_redeemed: 1,
        ...values,
      });
    },

    addPromotionCode: (code, coupon, values = {}) =>
      add('promotion_code', 'promo', {
        code,
        active: true,
        promotion: { type: 'coupon', coupon: coupon.id },
        customer: null,
        expires_at: null,
        max_redemptions: null,
        times_redeemed: 0,
        restrictions: { first_time_transaction: false, minimum_amount: null },
        ...values,
      }),
    addInvoiceItem: (customer, amount) =>
      add('invoiceitem', 'ii', { customer: customer.id, amount, currency: 'usd', invoice: null }),
    addCreditNote: ({ id, number }, total, status = 'issued') =>
      add('credit_note', 'cn', { invoice: id, number: `${number}-CN-01`, total, currency: 'usd', status }),

    addCreditGrant(customer, granted, left) {
      const values = { amount: dollars(granted), effective_at: at('2025-01-01'), voided_at: null };
      const grant = add('billing.credit_grant', 'credgr', { customer: customer.id, ...values });
      creditLeft.set(grant.id, left);
      return grant;
    },

    addCustomer(name, values = {}) {
      const blank = {
        address: null,
        phone: null,
        balance: 0,
        currency: 'usd',
        default_source: null,
        discount: null,
      };
      const customer = add('customer', 'cus', {
        ...blank,
        name,
        email: `${name.toLowerCase()}@example.com`,
        tax_ids: list([]),
        ...values,
      });
      customer.invoice_settings = { default_payment_method: fake.addCard(customer.id).id };
      return customer;
    },

    addInvoice(customer, number, amounts, status = 'paid') {
      const total = amounts.reduce((sum, amount) => sum + amount, 0);
      const values = {
        customer: customer.id,
        number,
        status,
        currency: 'usd',
        total,
        effective_at: at('2025-03-15'),
      };
      const invoice = add('invoice', 'in', { ...values, amount_remaining: status === 'paid' ? 0 : total });
      const lines = amounts.map((amount) =>
        add('line_item', 'il', { invoice: invoice.id, description: 'Service', amount }),
      );
      return Object.assign(invoice, { lines: list(lines.slice(0, PAGE_SIZE), lines.length > PAGE_SIZE) });
    },

    /** `items` are [price, quantity, what Stripe will bill for it]. It was last billed on 31 March 2025. */
    addSubscription(customer, items, { coupon, couponEnd = null, discount = 0, tax = 0, ...values } = {}) {
      const period = { current_period_start: at('2025-03-31'), current_period_end: at('2025-04-30') };
      const subscription = add('subscription', 'sub', {
        customer: customer.id,
        status: 'active',
        currency: 'usd',
        collection_method: 'charge_automatically',
        billing_cycle_anchor: at('2025-01-31'),
        billing_schedules: [],
        cancel_at: null,
        cancel_at_period_end: false,
        days_until_due: null,
        discounts: coupon
          ? [add('discount', 'di', { source: { type: 'coupon', coupon: coupon.id }, end: couponEnd })]
          : [],
        items: list(
          items.map(([price, quantity]) => ({ price, quantity, discounts: [], tax_rates: [], ...period })),
        ),
        ...values,
      });
      const lines = items.map(([price, , amount]) => ({
        amount,
        description: fake.get(price.product).name,
        pricing: { price_details: { price: price.id } },
        parent: { subscription_item_details: { proration: false } },
      }));
      const subtotal = lines.reduce((sum, { amount }) => sum + amount, 0);
      previews.set(subscription.id, {
        object: 'invoice',
        currency: 'usd',
        lines: list(lines),
        subtotal,
        total_discount_amounts: [{ amount: discount }],
        total_taxes: [{ amount: tax }],
        total: subtotal - discount + tax,
      });
      return subscription;
    },

    cancelAtPeriodEnd(subscription, cancels = true) {
      const cancel_at = cancels ? subscription.items.data[0].current_period_end : null;
      Object.assign(subscription, { cancel_at_period_end: cancels, cancel_at });
    },
  });
}
