import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { sha256 } from '@/lib/core/crypto';
import { SECOND_MS } from '@/lib/core/time';
import { fromDecimalAmount, toDecimalAmount } from '../amounts';
import { apiUrl } from '../api-url';
import { type ApiOptions, JsonApi } from '../http';
import { requireSetting } from '../settings';
import type { Connection, Money } from '../types';

const URLS = { live: 'https://api-m.paypal.com', sandbox: 'https://api-m.sandbox.paypal.com' };
const WHOLE_CURRENCIES = ['HUF', 'JPY', 'TWD'];

export const moneySchema = z
  .object({ currency_code: z.string(), value: z.string() })
  .transform(({ currency_code: currency, value }) => ({
    currency,
    amount: fromDecimalAmount(value, currency),
  }));

export const linksSchema = z.array(z.object({ rel: z.string(), href: z.string() })).default([]);

export function toPayPalMoney(money: Money): { currency_code: string; value: string } {
  const decimals = WHOLE_CURRENCIES.includes(money.currency) ? 0 : 2;
  return { currency_code: money.currency, value: toDecimalAmount(money, decimals) };
}

export function once(key: string): Record<string, string> {
  return { 'paypal-request-id': key };
}

const errorSchema = z
  .object({
    name: z.string(),
    message: z.string(),
    details: z.array(z.object({ issue: z.string(), description: z.string().optional() })).default([]),
  })
  .transform(({ name, message, details: [detail] }) => ({
    code: detail?.issue ?? name,
    message: detail?.description ?? message,
  }));

const accessTokens = new LRUCache<string, string>({ max: 100 });

async function accessToken(connection: Connection, base: Omit<ApiOptions, 'headers'>): Promise<string> {
  const credentials = btoa(
    `${requireSetting(connection, 'client_id')}:${requireSetting(connection, 'client_secret')}`,
  );
  const key = sha256(`${base.baseUrl()} ${credentials}`);
  const known = accessTokens.get(key);
  if (known) return known;

  const headers = {
    authorization: `Basic ${credentials}`,
    'content-type': 'application/x-www-form-urlencoded',
  };
  const granted = await new JsonApi({ ...base, headers: () => headers }).post(
    '/v1/oauth2/token',
    z.object({ access_token: z.string(), expires_in: z.int().positive() }),
    'grant_type=client_credentials',
  );
  // Kept for ten minutes at most, so that one which PayPal withdraws early is soon replaced.
  accessTokens.set(key, granted.access_token, {
    ttl: Math.min(Math.ceil(granted.expires_in / 2), 600) * SECOND_MS,
  });
  return granted.access_token;
}

export function openPayPal(connection: Connection): JsonApi {
  const base = { name: 'PayPal', baseUrl: () => apiUrl('paypal', URLS[connection.mode]), error: errorSchema };
  return new JsonApi({
    ...base,
    headers: async () => ({
      authorization: `Bearer ${await accessToken(connection, base)}`,
      prefer: 'return=representation',
    }),
  });
}
