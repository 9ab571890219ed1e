import { describe, expect, it } from 'vitest';
import { concurrently } from '../support/api-client';
import { createSandbox, TestEnvironment } from '../support/sandbox';

const ada = { name: 'Ada Example', email: 'ada@example.com' };

describe('idempotency', () => {
  it('gives simultaneous repeats the first answer, whatever the order of their fields', async () => {
    const box = await createSandbox();
    const headers = { 'idempotency-key': 'sign-up' };
    const bodies = [ada, { email: ada.email, name: ada.name }];
    const answers = await concurrently(6, (index) => box.post('/customers', bodies[index % 2], headers));

    expect(new Set(answers.map(({ id }) => id)).size).toBe(1);
    expect(await box.all('/customers')).toHaveLength(1);
    expect(await box.refusal('POST', '/customers', { ...ada, name: 'Other' }, headers)).toMatchObject({
      status: 409,
      code: 'idempotency_conflict',
    });
  });

  it('frees the key of a request that was refused', async () => {
    const box = await createSandbox();
    const headers = { 'idempotency-key': 'second-try' };
    await box.refusal('POST', '/clock/advance', { to: '2020-01-01T00:00:00Z' }, headers);
    expect(await box.post('/clock/advance', { to: '2026-01-01T00:00:00Z' }, headers)).toEqual({
      now: '2026-01-01T00:00:00.000Z',
    });
  });
});

describe('lists', () => {
  it('pages through ties in a sorted column without skipping or repeating', async () => {
    const box = await createSandbox();
    for (const name of ['b', 'a', 'b', 'c', 'b']) await box.post('/customers', { ...ada, name });
    const seen = [];
    for (let cursor = ''; cursor !== null;) {
      const page = await box.get(
        `/customers?sort=name&order=asc&limit=2&include_total=true&cursor=${cursor}`,
      );
      expect(page.total).toBe(5);
      seen.push(...page.data);
      cursor = page.next_cursor;
    }
    expect(seen.map(({ name }) => name)).toEqual(['a', 'b', 'b', 'b', 'c']);
    expect(new Set(seen.map(({ id }) => id)).size).toBe(5);
  });

  it('searches for % as a character', async () => {
    const box = await createSandbox();
    for (const name of ['100% Cotton', '100 Club']) await box.post('/customers', { ...ada, name });
    expect((await box.all('/customers?search=100%25')).map(({ name }) => name)).toEqual(['100% Cotton']);
  });
});

describe('bad input', () => {
  it.each([
    [{ ...ada, timezome: 'UTC' }, 'timezome', 'timezome is not a known field.'],
    [{ email: ada.email }, 'name', 'name is required.'],
    [{ ...ada, name: 'a\0b' }, 'name', 'name must be valid text, without NUL.'],
    [{ ...ada, name: 'x'.repeat(501) }, 'name', 'name must have at most 500 characters.'],
    [
      { ...ada, metadata: { note: '\ud800' } },
      'metadata.note',
      'metadata.note must be valid text, without NUL.',
    ],
    [
      { ...ada, taxes: [{ name: 'VAT', percent: '101' }] },
      'taxes.0.percent',
      'taxes.0.percent must be between 0 and 100.',
    ],
  ])('names the field: case %#', async (body, param, message) => {
    const box = await createSandbox();
    expect(await box.refusal('POST', '/customers', body)).toMatchObject({ status: 400, param, message });
    expect(await box.all('/customers')).toEqual([]);
  });

  it('refuses broken JSON, a made-up cursor, a huge body and an unknown key', async () => {
    const box = await createSandbox();
    expect((await box.refusal('POST', '/customers', Buffer.from('{"name":'))).status).toBe(400);
    expect((await box.refusal('GET', '/customers?cursor=nonsense')).param).toBe('cursor');
    expect((await box.refusal('POST', '/customers', Buffer.alloc(5_000_000))).code).toBe('too_large');
    expect((await new TestEnvironment('sk_test_unknown').refusal('GET', '/customers')).status).toBe(401);
  });
});
