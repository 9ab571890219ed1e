import { afterEach, expect, test, vi } from 'vitest';
import { flushRequestLog } from '@/lib/api/request-log';
import { restApi } from '@/lib/api/rest';
import { API_VERSION } from '@/lib/api/version';
import { createSandbox, TestEnvironment } from '../support/sandbox';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

test('each key has its own limit each second, and is told what is left', async () => {
  const box = await createSandbox('2025-04-01', { verify: false });
  const other = new TestEnvironment((await box.post('/api_keys', { name: 'Other' })).token);
  vi.stubEnv('RATE_LIMIT_PER_SECOND', '2');
  vi.setSystemTime(Date.now() - 60_000);
  async function ask(client) {
    const { status, headers } = await client.request('GET', '/customers');
    return [status, headers.get('ratelimit-remaining'), headers.get('retry-after')];
  }
  expect(await ask(box)).toEqual([200, '1', null]);
  expect(await ask(box)).toEqual([200, '0', null]);
  expect(await ask(box)).toEqual([429, '0', '1']);
  expect(await ask(other)).toEqual([200, '1', null]);
  vi.setSystemTime(Date.now() + 1000);
  expect(await ask(box)).toEqual([200, '1', null]);
});

test('a pinned version is honoured or refused, never ignored', async () => {
  const box = await createSandbox();
  const pinned = await box.request('GET', '/customers', undefined, { 'billwright-version': API_VERSION });
  expect([pinned.status, pinned.headers.get('billwright-version')]).toEqual([200, API_VERSION]);
  const refusal = await box.refusal('GET', '/customers', undefined, { 'billwright-version': '2099-01-01' });
  expect(refusal).toMatchObject({ status: 400, param: 'Billwright-Version' });
});

test('the request log finds a request by its id, in its own environment, without secrets', async () => {
  const [box, stranger] = [await createSandbox(), await createSandbox()];
  const { token } = await box.post('/api_keys', { name: 'Another' });
  const { request_id } = await box.refusal('GET', `/customers/${token}`);
  await box.refusal('POST', '/customers', { 'bad\0field': 1 });
  await flushRequestLog();

  expect((await box.get(`/request_logs?search=${request_id}`)).data).toMatchObject([
    {
      id: request_id,
      method: 'GET',
      path: '/api/v1/customers/[hidden]',
      status: 404,
      error_code: 'not_found',
    },
  ]);
  expect(await box.all('/request_logs?outcome=failed')).toHaveLength(2);
  expect(JSON.stringify(await box.all('/request_logs'))).not.toContain('sk_test_');
  expect((await stranger.get(`/request_logs?search=${request_id}`)).data).toEqual([]);
});

test('browsers may call what a publishable key can, and nothing else', async () => {
  const allowed = async (path) =>
    (await restApi.request(`/api/v1${path}`, { method: 'OPTIONS' })).headers.get(
      'access-control-allow-origin',
    );
  expect(await allowed('/storefront/plans')).toBe('*');
  expect(await allowed('/customers')).toBeNull();
});
