// Every REST operation, called with input made up from its own schema. A new operation is covered as it is.
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { restOperations } from '@/lib/api/registry';
import { MAX_JSON_BYTES } from '@/lib/api/request-input';
import { logger } from '@/lib/core/logger';
import { encodeCursor } from '@/lib/operation/list';
import { serveOnLoopback } from '../support/api-server';
import { createBusiness, referenceReader } from '../support/fuzz/business';
import { Dice, FUZZ_SEEDS } from '../support/fuzz/dice';
import { RandomInput } from '../support/fuzz/random-input';
import { EXTREME, HUGE } from '../support/fuzz/values';

/** Each goes once over the API. The first makes objects for the others, and only the last removes any. */
const PASSES = [
  { percent: 0, unusual: [], spoilt: 0 },
  { percent: 40, unusual: EXTREME, spoilt: 25 },
  { percent: 70, unusual: HUGE, spoilt: 0 },
  { percent: 20, unusual: EXTREME, spoilt: 10 },
];

const CALLS_OUT = /^(providers\.(connect|check)|stripe_move\.|webhook_endpoints\.ping)/;
const ENDS_THE_RUN = /^(clock\.advance|api_keys\.(revoke|update)|demo\.fill)$/;
const REMOVES = /\.(delete|erase|archive|cancel|void|disconnect|revoke|end|write_off)$/;

const fuzzed = restOperations.filter(({ name }) => !CALLS_OUT.test(name) && !ENDS_THE_RUN.test(name));
const FILE = new TextEncoder().encode(
  'name,email,date,amount,currency\nAcme,a@example.com,2025-03-04,50,USD\n',
);

const escaped = (value) =>
  encodeURIComponent((typeof value === 'string' ? value : JSON.stringify(value ?? null)).toWellFormed());

function toRequest(operation, input) {
  const { file: _file, ...fields } = input;
  const path = operation.path.replace(/\{(\w+)\}/g, (_parameter, name) => {
    const value = escaped(fields[name]);
    delete fields[name];
    return value;
  });
  if (operation.method !== 'GET' && !operation.upload) return { path, body: fields };
  const query = Object.entries(fields).map(([name, value]) => `${name}=${escaped(value)}`);
  return { path: `${path}?${query.join('&')}`, body: operation.upload && FILE };
}

/** Sends requests, and keeps each that crashed or that only Postgres refused: both are logged as errors. */
function watch(box) {
  const logged = vi.spyOn(logger(), 'error').mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  const faults = new Map();
  async function send({ name, method }, { path, body }, headers = {}) {
    logged.mockClear();
    const { status } = await box.request(method, path, body, headers).catch(() => ({ status: 500 }));
    const error = logged.mock.calls[0]?.[0]?.err;
    if (status < 500 && !error) return status;
    const cause = error?.cause ?? error;
    const where = error?.stack?.match(/\/lib\/[\w/.-]+:\d+/g)?.slice(0, 3) ?? '';
    const sent = `${path} ${JSON.stringify(body)}`.replace(/(.|%E8%AA%9E)\1{20,}/g, '$1…').slice(0, 350);
    faults.set(`${name}: ${status} ${cause?.message.slice(0, 120)}`, `${where} ${sent}`);
    return status;
  }
  return { send, faults: () => [...faults].map((fault) => fault.join(' ')) };
}

function knownValues(operation, references, url) {
  const fixed = { currency: ['USD'], provider: ['sandbox', 'manual'], token: ['succeeds'], events: ['*'] };
  return (field) => {
    if (/url$/.test(field)) return [url];
    if (Object.hasOwn(fixed, field)) return fixed[field];
    const inPath = operation.path.match(new RegExp(`(\\w+)/\\{${field}\\}`))?.[1];
    const table = inPath ?? `${field.replace(/^(from|to)_|s$/g, '')}s`;
    const similar = [...references.keys()].find((name) => name.endsWith(`_${table}`));
    return references.get(table) ?? references.get(similar) ?? [];
  };
}

it.each(FUZZ_SEEDS)('never crashes, and the books verify (seed %s)', { timeout: 300_000 }, async (seed) => {
  const url = `${await serveOnLoopback((_request, response) => response.end())}/`;
  const { box, environment } = await createBusiness();
  const readReferences = await referenceReader(environment);
  const { send, faults } = watch(box);
  const dice = new Dice(seed);
  const succeeded = new Set();

  for (const [index, pass] of PASSES.entries()) {
    let references = await readReferences();
    const isLast = index === PASSES.length - 1;
    for (const operation of dice.rotate(fuzzed)) {
      if (REMOVES.test(operation.name) && !isLast) continue;
      const random = new RandomInput(dice, knownValues(operation, references, url), pass);
      const valid = random.of(operation.input);
      const input = dice.chance(pass.spoilt) ? random.spoil(valid) : valid;
      if ((await send(operation, toRequest(operation, { ...input }))) >= 300) continue;
      succeeded.add(operation);
      if (operation.name.endsWith('.create')) references = await readReferences();
    }
    await send(
      { name: 'clock.advance', method: 'POST' },
      { path: '/clock/advance', body: { to: `2025-0${4 + index}-16T00:00:00Z` } },
    );
  }

  const parked = (await box.all('/customers?parked=true')).map(({ parked_reason }) => parked_reason);
  const { problems } = await box.post('/books/verify');
  expect([...faults(), ...problems, ...parked]).toEqual([]);
  // Otherwise it would be testing little but validation.
  expect(succeeded.size).toBeGreaterThan(fuzzed.length / 2);
});

it('refuses amounts that are each allowed, but whose product or sum is too large', async () => {
  const { box } = await createBusiness();
  const { send, faults } = watch(box);
  const post = (path, body) => send({ name: path, method: 'POST' }, { path, body });
  const [most, many] = [Number.MAX_SAFE_INTEGER, '999999999999999999'];
  const line = { description: 'Much', quantity: 1, unit_amount: String(most) };
  const taxes = [{ name: 'VAT', percent: '20' }];
  const invoice = { customer: 'acme', currency: 'USD' };

  for (const lines of [[{ ...line, quantity: many }], [line, line], [{ ...line, taxes }]])
    expect(await post('/invoices', { ...invoice, lines })).toBe(400);
  for (let twice = 0; twice < 2; twice += 1) {
    await post('/customers/globex/balance_adjustments', { amount: most, currency: 'USD', reason: 'Much' });
    await box.issueInvoice(most, { customer: 'initech' }).catch(() => {});
    await post('/track', { customer: 'acme', feature: 'calls', value: many });
  }
  await post('/subscriptions', { customer: 'newcomer', plan: 'team', quantities: { seats: many } });
  await post('/clock/advance', { to: '2025-05-02T00:00:00Z' });
  for (const operation of fuzzed.filter(({ method, path }) => method === 'GET' && !path.includes('{')))
    await send(operation, { path: operation.path, body: undefined });
  for (const customer of ['acme', 'globex', 'initech'])
    await send(
      { name: customer, method: 'GET' },
      { path: `/customers/${customer}/statement`, body: undefined },
    );
  expect(faults()).toEqual([]);
});

describe('requests that fit no schema', () => {
  const encode = (text) => new TextEncoder().encode(text);
  const nested = (open, close) => `${open.repeat(20_000)}1${close.repeat(20_000)}`;

  it('refuses malformed, oversized and deeply nested bodies', async () => {
    const { box } = await createBusiness();
    const { send, faults } = watch(box);
    const customers = { name: 'customers.create', method: 'POST' };
    const post = (text) => send(customers, { path: '/customers', body: encode(text) });
    for (const text of ['{', '[]', 'null', '"x"', '{"name":1e999}', '\0', nested('[', ']')])
      expect(await post(text)).toBe(400);
    expect(await post(' '.repeat(MAX_JSON_BYTES + 1))).toBe(413);

    // Its events are checked one by one, so its schema alone would let this through.
    const body = encode(`{"events":[${nested('{"a":', '}')}]}`);
    const refusal = await box.refusal('POST', '/usage_events', body, { 'idempotency-key': 'deep' });
    expect(refusal.message).toBe('The request is nested more than 32 levels deep.');
    expect(faults()).toEqual([]);
  });

  it('refuses cursors that no list gave out, and paths that name nothing', async () => {
    const { box } = await createBusiness();
    const { send, faults } = watch(box);
    const lists = fuzzed.filter(({ input, method }) => method === 'GET' && 'cursor' in input.shape);
    for (const operation of lists) {
      const { sort } = operation.input.shape;
      for (const order of sort?.unwrap().options ?? [undefined]) {
        const path = `${operation.path.replace(/\{\w+\}/g, 'acme')}?cursor=${encodeCursor(['x', 'y'])}`;
        await send(operation, { path: order ? `${path}&sort=${order}` : path, body: undefined });
      }
    }
    for (const id of ['%', '%00', '%ff', '%ed%a0%80', '..%2f..', 'x'.repeat(10_000)]) {
      const status = await send(
        { name: 'customers.get', method: 'GET' },
        { path: `/customers/${id}`, body: undefined },
      );
      expect([400, 404]).toContain(status);
    }
    expect(faults()).toEqual([]);
  });
});
