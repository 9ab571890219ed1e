// Every operation in the registry, called by people who must not get through. A new operation is covered as it is.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { getDatabase } from '@/db/client';
import { findOperation, operations } from '@/lib/api/registry';
import { authenticateKey } from '@/lib/auth/api-keys';
import { loadMemberSession } from '@/lib/auth/member-session';
import { ROLE_PERMISSIONS, ROLES } from '@/lib/core/permissions';
import { execute } from '@/lib/operation/execute';
import { changesNothing } from '@/lib/operation/operation';
import { perUnit } from '../support/api-client';
import { createMember } from '../support/operator';
import { portalCaller } from '../support/portal';
import { sampleObject } from '../support/sample-input';
import { createLive, createSandbox, TestEnvironment } from '../support/sandbox';

const PRIVATE = 'Confidential';
const receiver = createServer((_request, response) => response.end());
const sql = () => getDatabase().$client;

let victim, environment, customer, tables, rows;

async function memberOf(box, role = 'owner') {
  const { environment: theirs } = await box.context();
  const { user } = await createMember(theirs, { role });
  return (await loadMemberSession(user, [theirs.id])).caller;
}

/** The victim's rows in every table, or those of one customer. */
async function dump(customerId?) {
  const owner = ({ name, columns }) =>
    name === 'customers' ? 'id' : columns.find((column) => column === 'customer_id');
  const selects = tables
    .filter((table) => !customerId || owner(table))
    .map((table) => {
      const own = customerId ? `and ${owner(table)} = $2` : '';
      return `select '${table.name}' as name, to_jsonb(t) as row from "${table.name}" t where environment_id = $1 ${own}`;
    });
  const values = customerId ? [environment.id, customerId] : [environment.id];
  return [...(await sql().unsafe(`${selects.join(' union all ')} order by 1, 2`, values))];
}

/** The victim's object that a field names: `invoice` and `/invoices/{id}` are both found in `invoices`. */
function referenceTo(operation, field) {
  const inPath = operation.path.match(new RegExp(`(\\w+)/\\{${field}\\}`))?.[1];
  const found = rows.find(
    ({ name }) => name === (inPath ?? `${field}s`) || (inPath && name.endsWith(`_${inPath}`)),
  );
  return found && (found.row.key ?? found.row.code ?? found.row.id);
}

/** Inputs that name the victim's objects: in the required fields, then in each optional one. */
function inputsFor(operation) {
  const fixed = {
    url: `http://127.0.0.1:${receiver.address().port}/`,
    provider: 'manual',
    currency: 'USD',
    events: ['plan.archived'],
  };
  const fill = (field) => fixed[field] ?? referenceTo(operation, field);
  const least = sampleObject(operation.input, fill);
  const optional = Object.keys(operation.input.shape).filter(
    (field) => !(field in least) && referenceTo(operation, field),
  );
  return [least, ...optional.map((field) => sampleObject(operation.input, fill, (name) => name === field))];
}

async function answerTo(operation, caller, input) {
  try {
    const output = await execute(operation, caller, input);
    const body = output.body instanceof ReadableStream ? await new Response(output.body).text() : '';
    return { code: 'ok', text: JSON.stringify(output) + body };
  } catch (error) {
    return { code: error.code, text: `${error.message} ${error.fix}` };
  }
}

/** The calls that crashed, or whose answer holds something of `hidden` that the caller did not send. */
async function walk(chosen, callerFor, hidden) {
  const secrets = [PRIVATE, ...hidden.map(({ row }) => row.id).filter((id) => /^[a-z]+_\w{26}$/.test(id))];
  const faults = [];
  for (const operation of chosen) {
    for (const input of inputsFor(operation)) {
      const { code, text } = await answerTo(operation, callerFor(operation), input);
      const sent = JSON.stringify(input);
      const leaked = secrets.find((secret) => text.includes(secret) && !sent.includes(secret));
      const isFile =
        code === 'ok' && text.includes('"filename"') && secrets.some((secret) => sent.includes(secret));
      if (leaked || isFile || code === 'internal_error')
        faults.push(`${operation.name} ${sent}: ${leaked ?? code}`);
    }
  }
  return faults;
}

beforeAll(async () => {
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  tables = await sql()`
    select table_name as name, json_agg(column_name) as columns from information_schema.columns
    join information_schema.tables using (table_schema, table_name)
    join pg_class on relname = table_name and relnamespace = 'public'::regnamespace and not relispartition
    where table_schema = 'public' and table_type = 'BASE TABLE'
    group by 1 having bool_or(column_name = 'environment_id')`;
  victim = await createSandbox('2025-04-01', { verify: false });
  ({ environment } = await victim.context());

  await victim.addFeature('seats', 'entity');
  await victim.addPlan('team', 1000, { items: [{ feature: 'seats', included: 2, price: perUnit(500) }] });
  await victim.post('/coupons', { key: 'launch', percent: '10', duration: 'once' });
  customer = await victim.addCustomer({ name: PRIVATE });
  await victim.subscribe('team');
  await victim.post('/customers/acme/entities', { feature: 'seats', id: 'sample', name: PRIVATE });
  const [payment] = await victim.all('/payments');
  await victim.post(`/payments/${payment.id}/refund`, { amount: 100 });
  await victim.issueInvoice(5000, {}, { description: PRIVATE });

  // One of everything else that can be created from a sample.
  const owner = await memberOf(victim);
  rows = await dump();
  for (const operation of operations.filter(({ name }) =>
    /^(?!customers|plans|features|sandboxes|organizations).*\.create$/.test(name),
  )) {
    if ((await answerTo(operation, owner, inputsFor(operation)[0])).code === 'ok') rows = await dump();
  }
});

afterAll(() => void receiver.close());

describe('the walk itself', () => {
  it('gets past validation, and would notice what an owner can see', async () => {
    const unparsed = operations.filter(
      (operation) => !operation.input.safeParse(inputsFor(operation)[0]).success,
    );
    expect(unparsed.map(({ name }) => name)).toEqual([]);

    const reads = ['customers.get', 'invoices.list', 'payments.get', 'subscriptions.get'].map(findOperation);
    const owner = await memberOf(victim);
    for (const operation of reads) expect(await walk([operation], () => owner, rows)).not.toEqual([]);
    const self = await portalCaller(victim);
    expect(await walk([findOperation('portal.get_invoice_pdf')], () => self, rows)).not.toEqual([]);
  });
});

describe('environments', () => {
  it("shows and changes nothing of another environment's, even in the same organisation", async () => {
    const sibling = await memberOf(
      new TestEnvironment((await victim.post('/sandboxes', { now: '2025-04-01T00:00:00Z' })).secret_key),
    );
    const stranger = await memberOf(await createLive());
    const before = await dump();
    const chosen = operations.filter(({ permission }) => sibling.actor.permissions.has(permission));
    const isShared = ({ organizationWide, permission }) => organizationWide || permission.startsWith('team:');
    expect(await walk(chosen, (operation) => (isShared(operation) ? stranger : sibling), before)).toEqual([]);
    // The log of the requests that set all this up is written a moment after them.
    const settled = (all) => all.filter(({ name }) => name !== 'request_logs');
    expect(settled(await dump())).toEqual(settled(before));
  });
});

describe('roles', () => {
  /** An input that no operation takes, so that one that is allowed stops at validation. */
  async function allowedTo(caller) {
    const answers = await Promise.all(operations.map((operation) => answerTo(operation, caller, null)));
    return operations.filter((_operation, index) => answers[index].code !== 'forbidden');
  }
  const names = (chosen) => chosen.map(({ name }) => name);

  it.each(ROLES)('lets %s run exactly what the role permits', async (role) => {
    const permitted = operations.filter(({ permission }) => ROLE_PERMISSIONS[role].includes(permission));
    expect(names(await allowedTo(await memberOf(victim, role)))).toEqual(names(permitted));
  });

  // These two are written out, so that a change to a role or to an operation's permission is made twice.
  it.each([
    ['support', ['customers', 'subscriptions', 'usage']],
    ['finance', ['books', 'customers', 'invoices', 'payments', 'subscriptions']],
  ])('lets %s write to their own account and %j, and nothing else', async (role, areas) => {
    const used = new Set((await allowedTo(await memberOf(victim, role))).map(({ permission }) => permission));
    expect([...used].filter((permission) => permission.endsWith(':write')).sort()).toEqual(
      ['account', ...areas].map((area) => `${area}:write`),
    );
  });

  it('lets support move money only by billing subscriptions and packs: no refund or payout', async () => {
    const allowed = await allowedTo(await memberOf(victim, 'support'));
    expect(names(allowed.filter(({ movesMoney }) => movesMoney)).sort()).toEqual([
      'credit_packs.purchase',
      'customers.retry_billing',
      'imports.subscriptions',
      'payment_methods.create',
      'payment_methods.make_default',
      'subscriptions.cancel',
      'subscriptions.change',
      'subscriptions.create',
      'subscriptions.end_trial',
      'subscriptions.renew',
      'subscriptions.resume',
      'top_ups.set',
    ]);
  });

  it('lets a viewer change nothing but their own account', async () => {
    const allowed = await allowedTo(await memberOf(victim, 'viewer'));
    const changing = allowed.filter(
      (operation) => !changesNothing(operation) && !operation.path.startsWith('/account'),
    );
    expect(names(changing.filter(({ name }) => !/^usage\.check/.test(name)))).toEqual([]);
  });

  it('keeps a publishable key to the storefront', async () => {
    const { token, secret } = await victim.post('/api_keys', { name: 'Site', kind: 'publishable' });
    const allowed = await allowedTo(await authenticateKey(token ?? secret));
    expect(names(allowed.filter(({ path }) => !path.startsWith('/storefront')))).toEqual([]);
  });

  it('keeps a portal visitor to the portal, and a viewer there to reading', async () => {
    const asOwner = await allowedTo(await portalCaller(victim));
    expect(names(asOwner)).toEqual(names(operations).filter((name) => name.startsWith('portal.')));
    const asViewer = await allowedTo(await portalCaller(victim, { role: 'viewer' }));
    expect(names(asViewer.filter((operation) => !changesNothing(operation)))).toEqual([]);
  });
});

describe('the portal', () => {
  it("shows and changes nothing of another customer's", async () => {
    await victim.patch('/settings/subscriptions', { customers_can_pause: true });
    await victim.addCustomer({ external_id: 'neighbour' });
    await victim.subscribe('team', { customer: 'neighbour' });
    const neighbour = await portalCaller(victim, { customer: 'neighbour' });
    const before = await dump(customer.id);
    const chosen = operations.filter(({ permission }) => permission.startsWith('portal:'));
    expect(await walk(chosen, () => neighbour, before)).toEqual([]);
    expect(await dump(customer.id)).toEqual(before);
  });
});
