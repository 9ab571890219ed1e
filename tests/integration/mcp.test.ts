import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { expect, onTestFinished, test } from 'vitest';
import { COMMON_OPERATIONS } from '@/lib/api/mcp/tools';
import { serveApi } from '../support/api-server';
import { createSandbox } from '../support/sandbox';

async function connect(key) {
  const { url } = await serveApi();
  const client = new Client({ name: 'test-agent', version: '1' });
  const requestInit = { headers: { authorization: `Bearer ${key}` } };
  await client.connect(new StreamableHTTPClientTransport(new URL('/api/mcp', url), { requestInit }));
  onTestFinished(() => client.close());
  return {
    tools: async () => Object.fromEntries((await client.listTools()).tools.map((tool) => [tool.name, tool])),
    call: async (name, input) =>
      JSON.parse((await client.callTool({ name, arguments: input })).content[0].text),
  };
}

test('the tools are few, and say whether they read or move money', async () => {
  const tools = await (await connect((await createSandbox()).key)).tools();
  expect(Object.keys(tools)).toHaveLength(COMMON_OPERATIONS.length + 5);
  expect(JSON.stringify(tools).length).toBeLessThan(30_000);
  expect(tools.invoices_list.annotations.readOnlyHint).toBe(true);
  expect(tools.usage_check.annotations.readOnlyHint).toBe(true);
  expect(tools.customers_create._meta).toEqual({ 'billwright/moves_money': false });
  expect(tools.payments_refund).toMatchObject({
    description: expect.stringContaining('MOVES MONEY'),
    annotations: { readOnlyHint: false, destructiveHint: true },
    _meta: { 'billwright/moves_money': true },
  });
});

test('an agent bills a customer once, and the audit log shows that an agent acted', async () => {
  const box = await createSandbox();
  await box.addCustomer();
  const agent = await connect(box.key);
  const { operations } = await agent.call('find_operations', { words: 'create plan' });
  expect(operations).toContainEqual(expect.objectContaining({ operation: 'plans.create', tool: 'write' }));
  expect((await agent.call('describe_operation', { operation: 'plans.create' })).input.required).toContain(
    'key',
  );

  const input = { key: 'pro', name: 'Pro', currency: 'USD', interval: 'month', amount: 2000 };
  await agent.call('write', { operation: 'plans.create', input });
  const order = { customer: 'acme', plan: 'pro', idempotency_key: 'once' };
  const subscription = await agent.call('subscriptions_create', order);
  expect(await agent.call('subscriptions_create', order)).toEqual(subscription);
  expect(await box.invoiceTotals()).toEqual([2000]);

  const entries = await box.all('/audit_entries');
  const byAgent = entries.filter((entry) => entry.via_agent).map((entry) => entry.operation);
  expect(byAgent).toEqual(['plans.create', 'subscriptions.create']);
});

test('a general tool runs only operations of its own effect', async () => {
  const agent = await connect((await createSandbox()).key);
  for (const tool of ['read', 'write']) {
    const { error } = await agent.call(tool, { operation: 'payments.refund', input: { id: 'pay_1' } });
    expect(error).toMatchObject({ code: 'invalid_request', fix: 'Use move_money.' });
  }
  expect((await agent.call('customers_create', { nmae: 'Acme' })).error.param).toBe('nmae');
});

test("an agent has the key's permissions and no more", async () => {
  const box = await createSandbox();
  const { token } = await box.post('/api_keys', { name: 'Reader', permissions: ['customers:read'] });
  const agent = await connect(token);
  expect(Object.keys(await agent.tools()).sort()).toEqual([
    'customers_get',
    'customers_list',
    'describe_operation',
    'find_operations',
    'read',
  ]);
  expect((await agent.call('read', { operation: 'invoices.list' })).error.code).toBe('forbidden');
  expect((await agent.call('customers_create', {})).error.code).toBe('not_found');
  await expect(connect('sk_test_unknown')).rejects.toThrow(/unauthorized/);
});
