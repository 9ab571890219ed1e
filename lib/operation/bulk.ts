// Lets many customers' work run side by side in one transaction and share its queries, with no second copy of the logic.
//
// With `ctx.bulk` set, the row functions behave differently:
// - `rowsWith` and `requireRow` wait a turn of the event loop, and share one query with the other customers.
// - `insertRow` and `insertRows` share one insert. `insertRow` returns the row as it was built here, not as Postgres
//   stored it, so it lacks whatever a trigger or a column's type changed.
// - `updateRow` shares one update with those that set the same fields. It keeps to the environment, but does not go
//   through `visible()`, so bulk work must never run as a portal visitor.
// - A write that holds SQL, or leaves out a column whose default is SQL, runs alone as usual.
// - `lockOwner` and `lockRow` take no lock: the caller of `inBulk` has locked every customer.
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

/**
 * In bulk, the calls with one key in one turn of the event loop become a single `runAll`, with a result for each.
 *
 * Only the first caller's `runAll` runs. So everything that it captures, other than `ctx`, must be in `key`, and
 * whatever differs by customer belongs in `item`. Otherwise one customer's value is applied to all the others.
 */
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

/**
 * In bulk, reads once what is the same for every customer and is not changed by their work.
 * As with `batched`, everything that `read` captures must be in `key`.
 */
export function memoized<Result>(ctx: Context, key: string, read: () => Promise<Result>): Promise<Result> {
  const result = (ctx.bulk?.memos.get(key) as Promise<Result> | undefined) ?? read();
  ctx.bulk?.memos.set(key, result);
  return result;
}
