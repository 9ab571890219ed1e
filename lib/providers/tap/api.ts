import { z } from 'zod';
import { fromDecimalAmount, toDecimalAmount } from '../amounts';
import { apiUrl } from '../api-url';
import { HttpRefusal, JsonApi } from '../http';
import { requireKeyForMode } from '../settings';
import type { Connection, Money } from '../types';

const problemSchema = z.object({ code: z.coerce.string(), description: z.string() });

export function openTap(connection: Connection): JsonApi {
  return new JsonApi({
    name: 'Tap',
    baseUrl: () => `${apiUrl('tap', 'https://api.tap.company')}/v2`,
    headers: () => ({ authorization: `Bearer ${requireKeyForMode(connection, 'secret_key')}` }),
    error: z.union([
      z
        .object({ errors: z.tuple([problemSchema], z.unknown()) })
        .transform(({ errors: [{ code, description }] }) => ({ code, message: description })),
      z
        .object({ message: z.string().regex(/not found/i) })
        .transform(({ message }) => ({ code: 'not_found', message })),
    ]),
  });
}

/** Tap wants a JSON number in major units. Up to 15 digits, a number prints exactly as its decimal was written. */
export function toTapMoney(money: Money): { amount: number; currency: string } {
  return { amount: Number(toDecimalAmount(money)), currency: money.currency };
}

export function fromTapMoney({ amount, currency }: { amount: number; currency: string }): Money {
  return { amount: fromDecimalAmount(String(amount), currency), currency };
}

/** Tap answers a list that is empty with an error. */
export async function listPage<Item>(
  api: JsonApi,
  noun: 'charges' | 'refunds',
  filters: object,
  item: z.ZodType<Item>,
): Promise<{ items: Item[]; hasMore: boolean }> {
  const items = z.array(item).optional();
  try {
    const page = await api.post(
      `/${noun}/list`,
      z.object({ charges: items, refunds: items, has_more: z.boolean() }),
      { limit: 50, ...filters },
    );
    return { items: page[noun] ?? [], hasMore: page.has_more };
  } catch (error) {
    if (error instanceof HttpRefusal && /(charges|refunds) not found/i.test(error.message))
      return { items: [], hasMore: false };
    throw error;
  }
}

export async function listAll<Item extends { id: string }>(
  api: JsonApi,
  noun: 'charges' | 'refunds',
  filters: object,
  item: z.ZodType<Item>,
): Promise<Item[]> {
  const all: Item[] = [];
  for (;;) {
    const { items, hasMore } = await listPage(
      api,
      noun,
      { ...filters, starting_after: all.at(-1)?.id },
      item,
    );
    all.push(...items);
    if (!hasMore || items.length === 0) return all;
  }
}
