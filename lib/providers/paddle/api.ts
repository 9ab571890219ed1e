import { z } from 'zod';
import { apiUrl } from '../api-url';
import { JsonApi, path } from '../http';
import { requireSetting } from '../settings';
import type { Connection } from '../types';

const URLS = { live: 'https://api.paddle.com', sandbox: 'https://sandbox-api.paddle.com' };

/** Minor units, written as a string. */
export const amountSchema = z
  .string()
  .regex(/^-?\d{1,15}$/)
  .transform(Number);
export const idSchema = z.object({ id: z.string() });

export function dataOf<Data>(schema: z.ZodType<Data>): z.ZodType<Data> {
  return z.object({ data: schema }).transform(({ data }) => data);
}

export function openPaddle(connection: Connection): JsonApi {
  return new JsonApi({
    name: 'Paddle',
    baseUrl: () => apiUrl('paddle', URLS[connection.mode]),
    headers: () => ({
      authorization: `Bearer ${requireSetting(connection, 'api_key')}`,
      'paddle-version': '1',
    }),
    error: z
      .object({ error: z.object({ code: z.string(), detail: z.string() }) })
      .transform(({ error }) => ({ code: error.code, message: error.detail })),
  });
}

/** `route` must have a query already. */
export async function listAll<Item extends { id: string }>(
  api: JsonApi,
  route: string,
  item: z.ZodType<Item>,
): Promise<Item[]> {
  const page = z.object({
    data: z.array(item),
    meta: z.object({ pagination: z.object({ has_more: z.boolean() }) }),
  });
  const items: Item[] = [];
  for (;;) {
    const last = items.at(-1);
    const { data, meta } = await api.get(last ? route + path`&after=${last.id}` : route, page);
    items.push(...data);
    if (!meta.pagination.has_more || data.length === 0) return items;
  }
}
