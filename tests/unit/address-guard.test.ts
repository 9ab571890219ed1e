import { expect, test } from 'vitest';
import { isPublicAddress, refuseUrl } from '@/lib/webhooks/address-guard';
import { MAX_ATTEMPTS, nextAttemptAt } from '@/lib/webhooks/retry-schedule';

test.each([
  ['loopback', ['127.0.0.1', '127.200.3.4', '::1']],
  ['private', ['10.1.2.3', '172.16.0.1', '172.31.255.255', '192.168.1.1', 'fd00::1']],
  ['link-local', ['169.254.1.1', 'fe80::1', 'fe80::1%eth0']],
  ['shared or special', ['100.64.0.1', '0.0.0.0', '::', '224.0.0.1', '255.255.255.255', '198.18.0.1']],
  ['wrapped', ['::ffff:10.0.0.1', '::ffff:7f00:1', '::7f00:1', '64:ff9b::a00:1', '2002:a00:1::']],
  ['malformed', ['', 'example.com']],
])('%s addresses are not public', (_kind, addresses) => {
  expect(addresses.filter(isPublicAddress)).toEqual([]);
});

test('ordinary addresses are public', () => {
  const addresses = ['93.184.216.34', '172.32.0.1', '::ffff:93.184.216.34', '2606:2800:220:1::1'];
  expect(addresses.filter(isPublicAddress)).toEqual(addresses);
});

test.each(['127.0.0.1', '2130706433', '0x7f.1', '0177.0.0.1', '[::1]', '[::ffff:127.0.0.1]'])(
  'loopback written as %s is refused unless private addresses are allowed',
  (host) => {
    expect(refuseUrl(`https://${host}/`, false)).toBe('must be a public address');
    expect(refuseUrl(`https://${host}/`, true)).toBeNull();
  },
);

test('an address needs https and no credentials', () => {
  expect(refuseUrl('https://example.com/hook', false)).toBeNull();
  expect(refuseUrl('http://example.com/hook', false)).toBe('must use https');
  expect(refuseUrl('https://me:pw@example.com/', true)).toMatch(/password/);
});

test('the first retry comes within ten seconds and the last after three days', () => {
  const times = [new Date(0)];
  for (let next; (next = nextAttemptAt(times.at(-1), times.length, MAX_ATTEMPTS));) times.push(next);
  expect(times).toHaveLength(MAX_ATTEMPTS);
  expect(+times[1]).toBeLessThan(10_000);
  expect(+times.at(-1)).toBeGreaterThan(3 * 86_400_000);
});
