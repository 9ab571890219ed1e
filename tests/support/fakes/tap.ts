import { z } from 'zod';
import { FakeProvider, found, hmacHex, insist, newId } from './fake-provider';

const id = z.strictObject({ id: z.string() });
const url = z.strictObject({ url: z.url() });
const phone = z.strictObject({ country_code: z.string().max(3), number: z.string() });
const decimals = (currency) => (['BHD', 'JOD', 'KWD', 'OMR'].includes(currency) ? 3 : 2);
const money = { amount: z.number().min(0.1), currency: z.string().regex(/^[A-Z]{3}$/) };
const chargeFields = {
  ...money,
  description: z.string().optional(),
  customer: z.union([
    id,
    z.strictObject({ first_name: z.string(), email: z.email(), phone: phone.optional() }),
  ]),
  source: id,
  payment_agreement: id.optional(),
  merchant: id.optional(),
  customer_initiated: z.boolean().default(true),
  threeDSecure: z.boolean().optional(),
  save_card: z.boolean().optional(),
  reference: z.strictObject({ transaction: z.string(), idempotent: z.string() }),
  redirect: url,
  post: url,
};

export function startTapFake() {
  const settings = { secret_key: newId('sk_test') };
  const objects = new Map();
  const fake = new FakeProvider({
    slug: 'tap',
    preparations: ['/v2/tokens', '/v2/charges/list', '/v2/refunds/list'],
    isAuthorized: ({ headers }) => headers.authorization === `Bearer ${settings.secret_key}`,
    errorBody: ({ message }) => ({ errors: [{ code: '1100', description: message }] }),
  });

  const get = (objectId) => found(objects, objectId);
  const all = (prefix) => [...objects.values()].filter((object) => object.id.startsWith(prefix));
  const repeatOf = ({ reference }) =>
    [...objects.values()].find((object) => object.reference?.idempotent === reference.idempotent);

  function add(prefix, values) {
    const added = { id: newId(prefix), ...values };
    objects.set(added.id, added);
    return added;
  }

  function settle(object, status) {
    Object.assign(object, {
      status,
      response: { code: '000', message: status === 'DECLINED' ? 'Insufficient funds' : status },
    });
    object.reference.payment = newId('payment');
    const text =
      `x_id${object.id}x_amount${object.amount.toFixed(decimals(object.currency))}x_currency${object.currency}` +
      `x_gateway_referencex_payment_reference${object.reference.payment}x_status${status}` +
      `x_created${object.created ?? object.transaction.created}`;
    fake.queueWebhook(JSON.stringify(object), { hashstring: hmacHex(settings.secret_key, text) });
    return object;
  }

  function decide(charge, outcome) {
    if (outcome === 'decline') return settle(charge, 'DECLINED');
    if (outcome === 'unknown') return settle(charge, 'UNKNOWN');
    if (charge.save_card) {
      charge.card = add('card', { brand: 'VISA', last_four: '4242' });
      charge.payment_agreement = add('payment_agreement', {});
    }
    return settle(charge, charge.id.startsWith('auth') ? 'AUTHORIZED' : 'CAPTURED');
  }

  function create(prefix, input) {
    insist(input.amount === Number(input.amount.toFixed(decimals(input.currency))), 'Invalid amount');
    insist(!input.save_card || input.customer.phone, 'A phone number is required to save a card');
    const customer = { id: newId('cus'), ...input.customer };
    const transaction = { created: String(Date.now()), url: `${fake.url}/pay` };
    const charge = add(prefix, { ...input, customer, transaction, status: 'INITIATED' });
    if (input.source.id.startsWith('src_')) return charge;

    const source = get(input.source.id);
    if (source.id.startsWith('auth')) {
      insist(source.status === 'AUTHORIZED' && input.amount <= source.amount, 'This cannot be captured');
      source.status = 'CAPTURED';
      return settle(charge, 'CAPTURED');
    }
    insist(!source.used && get(input.payment_agreement.id), 'The token has been used');
    source.used = true;
    return decide(charge, fake.takeChargeOutcome());
  }

  function listRoute(noun, prefix, filter, valueOf) {
    const fields = {
      limit: z.int().max(50),
      starting_after: z.string().optional(),
      [filter]: z.array(z.string()).optional(),
    };
    fake.route(`POST /v2/${noun}/list`, fields, (input) => {
      const matching = all(prefix).filter((item) => input[filter]?.includes(valueOf(item)) ?? true);
      const rest = matching.slice(matching.findIndex((item) => item.id === input.starting_after) + 1);
      insist(rest.length > 0, `${noun} not found`);
      return { [noun]: rest.slice(0, input.limit), has_more: rest.length > input.limit };
    });
  }

  fake.route('POST /v2/charges', chargeFields, (input) => repeatOf(input) ?? create('chg', input));
  const auto = z.strictObject({ type: z.literal('VOID'), time: z.int().min(1).max(168) });
  fake.route(
    'POST /v2/authorize',
    { ...chargeFields, auto },
    (input) => repeatOf(input) ?? create('auth', input),
  );
  fake.route('POST /v2/authorize/:id/void', {}, (_, params) => settle(get(params.id), 'VOID'));
  fake.route('GET /v2/charges/(?<id>chg_.*)', {}, (_, params) => get(params.id));
  fake.route('GET /v2/authorize/(?<id>auth_.*)', {}, (_, params) => get(params.id));
  fake.route(
    'POST /v2/tokens',
    { saved_card: z.strictObject({ card_id: z.string(), customer_id: z.string() }) },
    (input) => add('tok', { card: get(input.saved_card.card_id) }),
  );
  listRoute('charges', 'chg', 'customers', (charge) => charge.customer.id);
  listRoute('refunds', 're_', 'charges', (refund) => refund.charge_id);

  const reference = z.strictObject({ merchant: z.string(), idempotent: z.string() });
  fake.route(
    'POST /v2/refunds',
    { ...money, charge_id: z.string().startsWith('chg'), reason: z.string(), reference, post: url },
    (input) => {
      const earlier = all('re_').filter((made) => made.charge_id === input.charge_id);
      insist(
        earlier.reduce((sum, made) => sum + made.amount, input.amount) <= get(input.charge_id).amount,
        'Refund amount is too large',
      );
      return settle(add('re', { ...input, created: String(Date.now()) }), 'REFUNDED');
    },
  );

  return Object.assign(fake, {
    settings,
    get,
    pay: async (checkout, outcome) => decide(get(checkout.reference), outcome),
  }).start();
}
