import { afterEach, describe, expect, it, vi } from 'vitest';
import { authenticateKeyCached } from '@/lib/auth/api-keys';
import { DAY_MS, MINUTE_MS } from '@/lib/core/time';
import { createLive, createSandbox, TestEnvironment } from '../support/sandbox';

async function mint(maker, options = {}) {
  const { id, token } = await maker.post('/api_keys', { name: 'Made', ...options });
  return Object.assign(new TestEnvironment(token), { id });
}

const statusOf = async (client, ...request) => (await client.request(...request)).status;
const inDays = (days) => new Date(Date.now() + days * DAY_MS).toISOString();
const wait = (milliseconds) => vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + milliseconds });

afterEach(() => vi.useRealTimers());

describe('a key', () => {
  it('is shown once, and stops at once when revoked', async () => {
    const box = await createSandbox();
    const made = await mint(box);
    await authenticateKeyCached(made.key);
    expect(JSON.stringify([await box.all('/api_keys'), await box.all('/audit_entries')])).not.toContain(
      made.key,
    );

    expect((await box.post(`/api_keys/${made.id}/revoke`)).status).toBe('revoked');
    await expect(authenticateKeyCached(made.key)).rejects.toMatchObject({ code: 'unauthorized' });
    expect((await made.refusal('GET', '/customers')).message).toBe('This API key was revoked.');
  });

  it('notes its use at most once a minute', async () => {
    const box = await createSandbox();
    const made = await mint(box);
    const lastUsed = async () => (await box.get('/api_keys')).data[0].last_used_at;
    expect(await lastUsed()).toBeNull();
    await made.get('/customers');
    const first = await lastUsed();
    await made.get('/customers');
    expect(await lastUsed()).toBe(first);
    wait(2 * MINUTE_MS);
    await made.get('/customers');
    expect(await lastUsed()).toBe(new Date().toISOString());
  });

  it('passes its restrictions on to the keys and sandboxes that it makes', async () => {
    const live = await createLive();
    const narrow = await mint(live, {
      permissions: ['customers:read', 'developers:write', 'sandboxes:write', 'team:write'],
    });
    const sandbox = new TestEnvironment((await narrow.post('/sandboxes')).secret_key);
    for (const client of [narrow, await mint(narrow), sandbox]) {
      expect(await statusOf(client, 'GET', '/customers')).toBe(200);
      expect(await statusOf(client, 'GET', '/invoices')).toBe(403);
    }
    expect(
      await statusOf(narrow, 'POST', '/api_keys', { name: 'Wide', permissions: ['invoices:read'] }),
    ).toBe(403);
    expect(await statusOf(narrow, 'POST', '/api_keys', { name: 'Web', kind: 'publishable' })).toBe(403);
    expect(await statusOf(narrow, 'POST', '/invitations', { email: 'me@example.com', role: 'viewer' })).toBe(
      403,
    );
  });

  it('expires by real time, and takes what it made with it', async () => {
    const live = await createLive();
    const brief = await mint(live, { expires_at: inDays(1) });
    const made = [brief, await mint(brief), new TestEnvironment((await brief.post('/sandboxes')).secret_key)];
    expect(await statusOf(brief, 'POST', '/api_keys', { name: 'Longer', expires_at: inDays(2) })).toBe(403);
    expect(await statusOf(brief, 'POST', '/invitations', { email: 'me@example.com', role: 'admin' })).toBe(
      403,
    );
    expect(await statusOf(live, 'POST', '/api_keys', { name: 'Past', expires_at: inDays(-1) })).toBe(400);

    wait(DAY_MS);
    for (const client of made) {
      expect((await client.refusal('GET', '/customers')).message).toBe('This API key has expired.');
    }
  });

  it('reaches nothing private if it is publishable', async () => {
    const box = await createSandbox();
    const publishable = await mint(box, { kind: 'publishable' });
    expect(publishable.key).toMatch(/^pk_test_/);
    expect((await box.get('/api_keys')).data[0].preview).toBe(publishable.key);
    for (const path of ['/customers', '/api_keys', '/sandboxes', '/sellers']) {
      expect(await statusOf(publishable, 'GET', path)).toBe(403);
    }
  });
});

it("keeps a sandbox's key from its siblings and from the team", async () => {
  const live = await createLive();
  const [own, sibling] = [await live.post('/sandboxes'), await live.post('/sandboxes')];
  const box = new TestEnvironment(own.secret_key);

  expect((await live.get('/sandboxes')).data.map(({ id }) => id)).toEqual([sibling.id, own.id]);
  expect((await box.get('/sandboxes')).data.map(({ id }) => id)).toEqual([own.id]);
  expect((await box.patch(`/sandboxes/${own.id}`, { name: 'Staging' })).name).toBe('Staging');
  expect((await box.patch(`/sandboxes/${own.id}`, {})).name).toBe('Staging');
  expect(await statusOf(box, 'PATCH', `/sandboxes/${sibling.id}`, { name: 'Mine' })).toBe(404);
  expect(await statusOf(box, 'GET', '/members')).toBe(403);
  expect(await statusOf(box, 'POST', '/api_keys', { name: 'Team', permissions: ['team:read'] })).toBe(400);
});
