import { z } from 'zod';
import { epoch, FakeProvider, found, hmacHex, insist, newId, Refused } from './fake-provider';

const short = z.string().max(127);
const money = z
  .strictObject({ currency_code: z.string().length(3), value: z.string() })
  .refine(({ currency_code: code, value }) =>
    (['HUF', 'JPY', 'TWD'].includes(code) ? /^\d+$/ : /^\d+\.\d\d$/).test(value),
  );
const experience = {
  return_url: z.url(),
  cancel_url: z.url(),
  shipping_preference: z.literal('NO_SHIPPING'),
};
const merchant = z.literal('MERCHANT');
const wallet = z.union([
  z.strictObject({
    experience_context: z.strictObject({ ...experience, user_action: z.literal('PAY_NOW') }),
    attributes: z
      .strictObject({
        vault: z.strictObject({ store_in_vault: z.literal('ON_SUCCESS'), usage_type: merchant }),
      })
      .optional(),
  }),
  z.strictObject({
    vault_id: z.string(),
    stored_credential: z.strictObject({
      payment_initiator: merchant,
      usage: z.literal('SUBSEQUENT'),
      usage_pattern: z.string(),
    }),
  }),
]);

const units = ({ value }) => Number(value.replace('.', ''));
const issue = (name) => new Refused(422, 'The requested action could not be performed.', { issue: name });

export function startPayPalFake() {
  const settings = { client_id: newId('client'), client_secret: newId('secret'), webhook_id: newId('WH') };
  const accessToken = newId('A21');
  const objects = new Map();
  const [disputes, webhooks] = [[], []];
  const fake = new FakeProvider({
    slug: 'paypal',
    preparations: ['/v1/oauth2/token'],
    isAuthorized: ({ path, headers }) =>
      headers.authorization ===
      (path === '/v1/oauth2/token'
        ? `Basic ${btoa(`${settings.client_id}:${settings.client_secret}`)}`
        : `Bearer ${accessToken}`),
    idempotencyKey: ({ headers }) => headers['paypal-request-id'],
    errorBody: ({ message, details }) => ({
      name: 'UNPROCESSABLE_ENTITY',
      message,
      details: details.issue ? [details] : [],
    }),
  });

  const get = (id) => found(objects, id);
  const paymentsOf = (orderId) => get(orderId).purchase_units[0].payments;
  const orderOf = (id) => get(id).supplementary_data.related_ids.order_id;
  const sign = (id, body) => hmacHex(settings.webhook_id, `${id}|${body}`);

  // A second passes between any two things that are dated.
  let seconds = epoch();
  const tick = () => new Date((seconds += 1) * 1000).toISOString();

  function add(prefix, values) {
    const added = { id: newId(prefix), ...values };
    objects.set(added.id, added);
    return added;
  }

  function emit(type, resource) {
    // Spaced, so that a body which was parsed and written again does not verify.
    const body = JSON.stringify({ id: newId('WH'), event_type: type, resource }, null, 1);
    const id = newId('transmission');
    fake.queueWebhook(body, {
      'paypal-transmission-id': id,
      'paypal-transmission-time': new Date().toISOString(),
      'paypal-transmission-sig': sign(id, body),
      'paypal-cert-url': `${fake.url}/certificate`,
      'paypal-auth-algo': 'SHA256withRSA',
    });
  }

  function move(orderId, kind, amount) {
    const status = kind === 'captures' ? 'COMPLETED' : 'CREATED';
    const movement = add(kind, {
      status,
      amount,
      supplementary_data: { related_ids: { order_id: orderId } },
    });
    (paymentsOf(orderId)[kind] ??= []).push(movement);
    if (kind === 'captures') emit('PAYMENT.CAPTURE.COMPLETED', movement);
    return movement;
  }

  function collect(order, outcome) {
    const [unit] = order.purchase_units;
    if (outcome === 'decline') throw issue('INSTRUMENT_DECLINED');
    const isPaid = (other) =>
      other.status === 'COMPLETED' && other.purchase_units?.[0].invoice_id === unit.invoice_id;
    if ([...objects.values()].some(isPaid)) throw issue('DUPLICATE_INVOICE_ID');
    unit.payments = {};
    move(order.id, order.intent === 'CAPTURE' ? 'captures' : 'authorizations', unit.amount);
    const { attributes } = order.payment_source.paypal;
    if (attributes) attributes.vault = add('vault', { status: 'VAULTED' });
    return Object.assign(order, { status: 'COMPLETED' });
  }

  function refund(captureId, { amount, custom_id }) {
    const payments = paymentsOf(orderOf(captureId));
    const refunded = (payments.refunds ??= []).reduce((sum, made) => sum + units(made.amount), units(amount));
    if (refunded > units(get(captureId).amount)) throw issue('REFUND_AMOUNT_EXCEEDED');
    const links = [{ rel: 'up', href: `${fake.url}/v2/payments/captures/${captureId}` }];
    const made = add('refund', { status: 'COMPLETED', amount, custom_id, links, create_time: tick() });
    payments.refunds.push(made);
    get(captureId).status = 'PARTIALLY_REFUNDED';
    emit('PAYMENT.CAPTURE.REFUNDED', made);
    return made;
  }

  fake.route('POST /v1/oauth2/token', { grant_type: z.literal('client_credentials') }, () => ({
    access_token: accessToken,
    expires_in: 32_400,
  }));
  for (const kind of [
    'v2/checkout/orders',
    'v2/payments/captures',
    'v3/vault/setup-tokens',
    'v1/customer/disputes',
  ]) {
    fake.route(`GET /${kind}/:id`, {}, (_, { id }) => get(id));
  }

  const order = {
    intent: z.enum(['CAPTURE', 'AUTHORIZE']),
    purchase_units: z.tuple([
      z.strictObject({ amount: money, custom_id: short, invoice_id: short, description: short }),
    ]),
    payment_source: z.strictObject({ paypal: wallet }),
  };
  fake.route('POST /v2/checkout/orders', order, (input, _, { headers }) => {
    const made = add('order', { ...input, status: 'PAYER_ACTION_REQUIRED' });
    const { vault_id: vaultId } = input.payment_source.paypal;
    if (!vaultId) return { ...made, links: [{ rel: 'payer-action', href: `${fake.url}/pay` }] };
    insist(headers['paypal-request-id'] && get(vaultId), 'PayPal-Request-Id is required');
    return collect(made, fake.takeChargeOutcome());
  });
  fake.route('POST /v2/checkout/orders/:id/:step', {}, (_, { id, step }) => {
    if (get(id).status !== 'APPROVED')
      throw issue(get(id).status === 'COMPLETED' ? 'ORDER_ALREADY_CAPTURED' : 'ORDER_NOT_APPROVED');
    insist(step === get(id).intent.toLowerCase(), 'That does not match the intent', 422);
    return collect(get(id), get(id).outcome);
  });
  fake.route(
    'POST /v2/payments/authorizations/:id/capture',
    { amount: money, final_capture: z.literal(true) },
    ({ amount }, { id }) => {
      insist(
        get(id).status === 'CREATED' && units(amount) <= units(get(id).amount),
        'This cannot be captured',
        422,
      );
      get(id).status = 'CAPTURED';
      return move(orderOf(id), 'captures', amount);
    },
  );
  fake.route('POST /v2/payments/authorizations/:id/void', {}, (_, { id }) =>
    Object.assign(get(id), { status: 'VOIDED' }),
  );
  fake.route('POST /v2/payments/captures/:id/refund', { amount: money, custom_id: short }, (input, { id }) =>
    refund(id, input),
  );

  const setup = z.strictObject({
    paypal: z.strictObject({ usage_type: merchant, experience_context: z.strictObject(experience) }),
  });
  fake.route('POST /v3/vault/setup-tokens', { payment_source: setup }, () =>
    add('setup', { status: 'PAYER_ACTION_REQUIRED', links: [{ rel: 'approve', href: `${fake.url}/pay` }] }),
  );
  const token = z.strictObject({ token: z.strictObject({ id: z.string(), type: z.literal('SETUP_TOKEN') }) });
  fake.route('POST /v3/vault/payment-tokens', { payment_source: token }, (input) => {
    insist(get(input.payment_source.token.id).status === 'APPROVED', 'The payer has not approved', 422);
    return add('vault', {});
  });

  fake.route('GET /v1/customer/disputes', { disputed_transaction_id: z.string() }, (input) => ({
    items: disputes
      .filter(
        (dispute) => dispute.disputed_transactions[0].seller_transaction_id === input.disputed_transaction_id,
      )
      .map(({ dispute_id }) => ({ dispute_id })),
  }));
  fake.route('GET /v1/notifications/webhooks', {}, () => ({ webhooks }));
  fake.route(
    'POST /v1/notifications/webhooks',
    { url: z.url(), event_types: z.array(z.strictObject({ name: z.string() })) },
    ({ url }) => {
      insist(webhooks.length === 0, 'Webhook URL already exists');
      webhooks.push({ id: settings.webhook_id, url });
      return webhooks[0];
    },
  );
  const signed = [
    'transmission_id',
    'transmission_time',
    'transmission_sig',
    'cert_url',
    'auth_algo',
    'webhook_id',
  ];
  const question = {
    ...Object.fromEntries(signed.map((name) => [name, z.string()])),
    webhook_event: z.looseObject({}),
  };
  fake.route('POST /v1/notifications/verify-webhook-signature', question, (input, _, { text }) => {
    const body = text.slice(text.indexOf('"webhook_event":') + '"webhook_event":'.length, -1);
    const isGood =
      input.webhook_id === settings.webhook_id &&
      input.transmission_sig === sign(input.transmission_id, body);
    return { verification_status: isGood ? 'SUCCESS' : 'FAILURE' };
  });

  return Object.assign(fake, {
    settings,
    get,
    refund: (orderId, amount) =>
      refund(paymentsOf(orderId).captures[0].id, {
        amount,
        custom_id: get(orderId).purchase_units[0].custom_id,
      }),
    async pay({ reference }, outcome = 'succeed') {
      const approved = Object.assign(get(reference.replace('setup:', '')), { status: 'APPROVED', outcome });
      if (approved.intent) emit('CHECKOUT.ORDER.APPROVED', approved);
    },
    /** Opens a claim, or changes the one that is there. With an `outcome` it is resolved. */
    async dispute(orderId, outcome, { refunded, ...values } = {}) {
      const [{ id, amount }] = paymentsOf(orderId).captures;
      const known = disputes.find((made) => made.disputed_transactions[0].seller_transaction_id === id);
      const dispute = known ?? add('PP-D', { create_time: tick() });
      Object.assign(dispute, {
        dispute_id: dispute.id,
        update_time: tick(),
        status: outcome ? 'RESOLVED' : 'UNDER_REVIEW',
        dispute_outcome: outcome && { outcome_code: outcome, amount_refunded: refunded },
        dispute_amount: amount,
        dispute_life_cycle_stage: 'CHARGEBACK',
        disputed_transactions: [{ seller_transaction_id: id }],
        ...values,
      });
      if (!known) disputes.push(dispute);
      emit(`CUSTOMER.DISPUTE.${known ? 'UPDATED' : 'CREATED'}`, dispute);
    },
  }).start();
}
