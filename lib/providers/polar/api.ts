import { z } from 'zod';
import { toStripeAmount } from '../amounts';
import { apiUrl } from '../api-url';
import { JsonApi } from '../http';
import { requireSetting } from '../settings';
import type { Connection, Money } from '../types';

export const API_VERSION = '2026-10';
const URLS = { live: 'https://api.polar.sh', sandbox: 'https://sandbox-api.polar.sh' };

export const idSchema = z.object({ id: z.string() });

const problemsSchema = z
  .array(z.object({ msg: z.string() }))
  .transform((problems) => problems.map(({ msg }) => msg).join(' '));

export function openPolar(connection: Connection): JsonApi {
  return new JsonApi({
    name: 'Polar',
    baseUrl: () => apiUrl('polar', URLS[connection.mode]),
    headers: () => ({
      authorization: `Bearer ${requireSetting(connection, 'access_token')}`,
      'polar-version': API_VERSION,
    }),
    error: z
      .object({ error: z.string().default('ValidationError'), detail: z.union([z.string(), problemsSchema]) })
      .transform(({ error, detail }) => ({ code: error, message: detail })),
  });
}

export async function listAll<Item>(
  api: JsonApi,
  route: string,
  filters: Record<string, string>,
  item: z.ZodType<Item>,
): Promise<Item[]> {
  const answer = z.object({ items: z.array(item), pagination: z.object({ max_page: z.int() }) });
  const all: Item[] = [];
  for (let page = 1; ; page += 1) {
    const query = new URLSearchParams({ ...filters, limit: '100', page: String(page) });
    const { items, pagination } = await api.get(`${route}?${query}`, answer);
    all.push(...items);
    if (page >= pagination.max_page) return all;
  }
}

export function toPrice(money: Money): object {
  const currency = money.currency.toLowerCase();
  return {
    amount_type: 'fixed',
    price_amount: toStripeAmount(money),
    price_currency: currency,
    tax_behavior: 'exclusive',
  };
}

/** Polar sells only products. Ours are kept out of its storefront, and found again by `key`. */
export async function ensureProduct(api: JsonApi, key: string, product: object): Promise<string> {
  const filters = { 'metadata[billwright_key]': key, is_archived: 'false' };
  const [known] = await listAll(api, '/v1/products/', filters, idSchema);
  const wanted = { ...product, visibility: 'private', metadata: { billwright_key: key } };
  return (known ?? (await api.post('/v1/products/', idSchema, wanted))).id;
}

/** Each payment gives its own amount in place of the product's price. */
export async function paymentProduct(api: JsonApi, { settings }: Connection, money: Money): Promise<string> {
  if (settings.product_id) return settings.product_id;
  return ensureProduct(api, `payment ${money.currency}`, { name: 'Payment', prices: [toPrice(money)] });
}
