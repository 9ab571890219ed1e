// Paddle, which here adds 20% tax and keeps 5%.
import { z } from 'zod';
import { epoch, FakeProvider, found, hmacHex, insist, newId } from './fake-provider';
import { addSubscriptionRoutes } from './paddle-subscriptions';

const amount = z.string().regex(/^\d+$/);
const cycle = z.strictObject({
  interval: z.enum(['day', 'week', 'month', 'year']),
  frequency: z.int().positive(),
});
const price = z.strictObject({
  description: z.string().min(2).max(500),
  unit_price: z.strictObject({ amount, currency_code: z.string().regex(/^[A-Z]{3}$/) }),
  tax_mode: z.literal('external'),
  quantity: z.strictObject({ minimum: z.int().positive(), maximum: z.int() }),
  product: z.strictObject({ name: z.string().min(1).max(200), tax_category: z.enum(['standard', 'saas']) }),
  billing_cycle: cycle.optional(),
  trial_period: cycle.optional(),
  custom_data: z.record(z.string(), z.string()).optional(),
});
const items = z.array(z.strictObject({ quantity: z.int().positive(), price })).min(1);
const priceOf = (list) => list.reduce((sum, item) => sum + item.quantity * item.price.unit_price.amount, 0);

function totalsOf(subtotal) {
  const tax = Math.round(subtotal / 5);
  const totals = { subtotal, tax, total: subtotal + tax, grand_total: subtotal + tax, grand_total_tax: tax };
  return Object.fromEntries(Object.entries(totals).map(([name, value]) => [name, String(value)]));
}

class PaddleFake extends FakeProvider {
  objects = new Map();
  settings = {
    api_key: newId('pdl_sdbx_apikey'),
    client_token: newId('test'),
    webhook_secret: newId('pdl_ntfset'),
  };

  constructor() {
    super({
      slug: 'paddle',
      isAuthorized: ({ headers }) => headers.authorization === `Bearer ${this.settings.api_key}`,
      errorBody: ({ message }) => ({
        error: { type: 'request_error', code: 'bad_request', detail: message },
      }),
    });
  }

  add(prefix, values) {
    const added = { id: newId(prefix), ...values };
    this.objects.set(added.id, added);
    return added;
  }

  get(id) {
    return found(this.objects, id);
  }

  all(prefix, wanted = {}) {
    const matches = (item) => Object.entries(wanted).every(([key, value]) => String(item[key]) === value);
    return [...this.objects.values()].filter((item) => item.id.startsWith(`${prefix}_`) && matches(item));
  }

  listRoute(path, prefix, filters) {
    const fields = z
      .object({ ...filters, order_by: z.literal('id[ASC]'), per_page: z.coerce.number(), after: z.string() })
      .partial().shape;
    this.route(`GET ${path}`, fields, ({ per_page: size = 30, after, order_by: _, ...wanted }) => {
      const matching = this.all(prefix, wanted);
      const rest = matching.slice(matching.findIndex(({ id }) => id === after) + 1);
      return { data: rest.slice(0, size), meta: { pagination: { has_more: rest.length > size } } };
    });
  }

  emit(type, data) {
    const body = JSON.stringify({ event_id: newId('evt'), event_type: type, data });
    const signature = hmacHex(this.settings.webhook_secret, `${epoch()}:${body}`);
    this.queueWebhook(body, { 'paddle-signature': `ts=${epoch()};h1=${signature}` });
  }

  addTransaction(values, subtotal) {
    const details = { totals: totalsOf(subtotal), line_items: [{ id: newId('txnitm') }] };
    return this.add('txn', { origin: 'api', status: 'ready', invoice_number: null, details, ...values });
  }

  complete(transaction) {
    const { totals } = transaction.details;
    totals.fee = String(Math.round(totals.total / 20));
    Object.assign(transaction, { status: 'completed', invoice_number: `325-${10_000 + this.objects.size}` });
    this.emit('transaction.completed', transaction);
  }

  async pay({ reference }, outcome = 'succeed') {
    const transaction = this.get(reference);
    if (outcome === 'decline') return this.emit('transaction.payment_failed', transaction);
    if (transaction.items[0].price.billing_cycle) this.startSubscription(transaction);
    else this.complete(transaction);
  }

  adjust(transaction, values, subtotal = Number(this.get(transaction).details.totals.subtotal)) {
    const adjustment = this.add('adj', {
      transaction_id: transaction,
      currency_code: this.get(transaction).currency_code,
      totals: totalsOf(subtotal),
      ...values,
    });
    this.emit('adjustment.created', adjustment);
    return adjustment;
  }

  /** Paddle's verdict on a refund, or the reversal of a chargeback. */
  decide(id, status) {
    this.emit('adjustment.updated', Object.assign(this.get(id), { status }));
  }

  async dispute(transaction, values = {}) {
    return this.adjust(transaction, { action: 'chargeback', status: 'approved', reason: 'fraud', ...values });
  }
}

export function startPaddleFake() {
  const fake = new PaddleFake();
  fake.listRoute('/customers', 'ctm', { email: z.email() });
  fake.route('POST /customers', { email: z.email(), name: z.string() }, (input) => {
    insist(fake.all('ctm', { email: input.email }).length === 0, 'customer_already_exists', 409);
    return { data: fake.add('ctm', input) };
  });

  fake.listRoute('/transactions', 'txn', { subscription_id: z.string(), status: z.string() });
  const transaction = {
    items,
    customer_id: z.string(),
    currency_code: z.string(),
    custom_data: z.record(z.string(), z.string()),
  };
  fake.route('POST /transactions', transaction, (input) => {
    fake.get(input.customer_id);
    return { data: fake.addTransaction(input, priceOf(input.items)) };
  });
  fake.route('GET /transactions/:id', {}, (_, { id }) => ({ data: fake.get(id) }));
  fake.route('PATCH /transactions/:id', { status: z.literal('canceled') }, (input, { id }) => {
    insist(fake.get(id).status === 'ready', 'transaction_immutable');
    return { data: Object.assign(fake.get(id), input) };
  });

  fake.listRoute('/adjustments', 'adj', { transaction_id: z.string() });
  const adjustment = {
    action: z.literal('refund'),
    transaction_id: z.string(),
    reason: z.string(),
    type: z.enum(['full', 'partial']),
    tax_mode: z.literal('external').optional(),
    items: z.tuple([z.strictObject({ item_id: z.string(), type: z.literal('partial'), amount })]).optional(),
  };
  fake.route('POST /adjustments', adjustment, (input) => {
    const { id, status, details } = fake.get(input.transaction_id);
    const [item] = input.items ?? [];
    insist(status === 'completed', 'adjustment_transaction_invalid_status_for_refund');
    insist(
      input.type === 'full' || (input.tax_mode && item.item_id === details.line_items[0].id),
      'No such item',
    );
    const earlier = fake.all('adj', { transaction_id: id }).filter((made) => made.status !== 'rejected');
    insist(!earlier.some((made) => made.status === 'pending_approval'), 'adjustment_pending_refund_request');
    const asked = Number(item?.amount ?? details.totals.subtotal);
    const left = earlier.reduce((sum, made) => sum - made.totals.subtotal, Number(details.totals.subtotal));
    insist(asked <= left, 'adjustment_amount_above_remaining_allowed');
    return { data: fake.adjust(id, { ...input, status: 'pending_approval' }, asked) };
  });

  fake.listRoute('/notification-settings', 'ntfset', { active: z.literal('true') });
  const destination = {
    description: z.string(),
    type: z.literal('url'),
    destination: z.url(),
    subscribed_events: z.array(z.string()),
  };
  fake.route('POST /notification-settings', destination, (input) => ({
    data: fake.add('ntfset', { ...input, active: true, endpoint_secret_key: fake.settings.webhook_secret }),
  }));
  addSubscriptionRoutes(fake, items);
  return fake.start();
}
