// Lets many customers' work run side by side in one transaction and share its queries, with no second copy of the logic.
import type { Context, TransactionContext } from './context';

type RunAll<Item, Result> = (items: Item[]) => Promise<Result[]>;

interface Gathering {
  items: unknown[];
  results: Promise<unknown[]>;
}

export interface Bulk {
  gathering: Map<string, Gathering>;
  memos: Map<string, Promise<unknown>>;
}

/**
 * Runs `work` for each item at once. The items must belong to different, locked customers. One failure fails
 * them all, but only once none of them has a query left on the transaction.
 */
export async function inBulk<Item>(
  ctx: TransactionContext,
  items: Item[],
  work: (ctx: TransactionContext, item: Item) => Promise<unknown>,
): Promise<void> {
  const bulk: Bulk = { gathering: new Map(), memos: new Map() };
  const outcomes = await Promise.allSettled(items.map((item) => work({ ...ctx, bulk }, item)));
  await Promise.allSettled([...bulk.gathering.values()].map(({ results }) => results));
  const failure = outcomes.find((outcome) => outcome.status === 'rejected');
  if (failure) throw failure.reason;
}

/** In bulk, the calls with one key in one turn of the event loop become a single `runAll`, with a result for each. */
export async function batched<Item, Result>(
  ctx: Context,
  key: string,
  item: Item,
  runAll: RunAll<Item, Result>,
): Promise<Result> {
  const { bulk } = ctx;
  if (!bulk) return (await runAll([item]))[0] as Result;

  let gathering = bulk.gathering.get(key);
  if (!gathering) {
    const items: Item[] = [];
    const results = new Promise((resolve) => setImmediate(resolve)).then(() => {
      bulk.gathering.delete(key);
      return runAll(items);
    });
    gathering = { items, results };
    bulk.gathering.set(key, gathering);
  }
  const position = gathering.items.push(item) - 1;
  return (await gathering.results)[position] as Result;
}

/** In bulk, reads once what is the same for every customer and is not changed by their work. */
export function memoized<Result>(ctx: Context, key: string, read: () => Promise<Result>): Promise<Result> {
  const result = (ctx.bulk?.memos.get(key) as Promise<Result> | undefined) ?? read();
  ctx.bulk?.memos.set(key, result);
  return result;
}
