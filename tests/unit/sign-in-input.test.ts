import { afterEach, expect, it, vi } from 'vitest';
import { clientAddress, networkOf } from '@/lib/auth/client';
import { safePath } from '@/lib/auth/safe-path';

afterEach(() => vi.unstubAllEnvs());

it.each([
  'https://example.com/',
  '//example.com',
  '/\\example.com',
  '/\t/example.com',
  '/.//example.com',
  '/a/..//example.com',
  'javascript:void(0)',
  '//',
  ['/a', '/b'],
  undefined,
])('sends %j home after signing in', (address) => {
  expect(safePath(address)).toBe('/');
});

it('keeps a path on this site', () => {
  expect(safePath('/invoices?status=open')).toBe('/invoices?status=open');
});

it.each([
  [0, '203.0.113.9, 192.0.2.1', '192.0.2.1'],
  [1, '203.0.113.9, 198.51.100.4:5123, 192.0.2.1', '198.51.100.4'],
  [2, '::ffff:192.0.2.1', '192.0.2.1'],
  [1, '[2001:DB8::1]:443, 192.0.2.1', '2001:db8::1'],
  [1, 'nonsense, 192.0.2.1', null],
])('behind %i proxies, reads %s as %s', (proxies, forwardedFor, address) => {
  vi.stubEnv('TRUSTED_PROXIES', String(proxies));
  expect(clientAddress(new Headers({ 'x-forwarded-for': forwardedFor }))).toBe(address);
});

it('counts an IPv6 /64 as one address', () => {
  expect(networkOf('2001:db8:0:1::5')).toBe(networkOf('2001:db8:0:1:ffff::9'));
  expect(networkOf('2001:db8:0:1::5')).not.toBe(networkOf('2001:db8:0:2::5'));
});
