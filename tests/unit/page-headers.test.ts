import { expect, test } from 'vitest';
import { pageHeaders } from '@/lib/api/page-headers';

const headersOf = (path, isHttps = false) =>
  pageHeaders({ path, nonce: 'abc', isHttps, isDevelopment: false });
const policyOf = (path) => headersOf(path)['content-security-policy'].split('; ');

test('a script runs only with the nonce', () => {
  expect(policyOf('/customers')).toContain("script-src 'nonce-abc' 'strict-dynamic'");
});

test('only pages where a customer pays may reach a provider', () => {
  expect(policyOf('/pay/token')).toContain("connect-src 'self' https:");
  expect(policyOf('/payments')).toContain("connect-src 'self'");
});

test('only embeddable pages may be framed by another site', () => {
  expect(policyOf('/embed/pricing')).toContain('frame-ancestors *');
  expect(policyOf('/pay/token')).toContain("frame-ancestors 'self'");
});

test('browsers are held to HTTPS only where it is served', () => {
  expect(headersOf('/', true)).toHaveProperty('strict-transport-security');
  expect(headersOf('/')).not.toHaveProperty('strict-transport-security');
});
