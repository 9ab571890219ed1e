import { type SQL, sql } from 'drizzle-orm';
import { LRUCache } from 'lru-cache';
import { executePrepared } from '@/db/prepared';
import type { Environment } from '@/db/schema/environments';
import { notFound } from '@/lib/core/errors';
import { isCustomerId } from '@/lib/customers/find';
import { type Context, environmentTime } from '@/lib/operation/context';
import { type Account, loadAccounts } from './account';
import { type CatalogView, catalogView } from './catalog-view';

const MAX_CACHED_ACCOUNTS = 20_000;
const ACCOUNTS_PER_LOAD = 1000;

const cachedAccounts = new LRUCache<string, Account>({ max: MAX_CACHED_ACCOUNTS });

const LOCKS = { none: '', wait: 'for no key update', skip: 'for no key update skip locked' };

export type LockMode = keyof typeof LOCKS;

/** The reference, and its customer's id and revision. */
type Found = [string, string, number];

type Reading = Pick<Environment, 'revision' | 'settings'> & {
  clock: string | null;
  customers: Found[] | null;
};

function lookUp(ctx: Context, column: 'id' | 'external_id', references: string[], lock: LockMode): SQL[] {
  if (references.length === 0) return [];
  // Sorted, so that two transactions that wait take their locks in one order.
  const wanted = JSON.stringify(lock === 'wait' ? references.toSorted() : references);
  return [
    sql`select reference, id, revision from json_array_elements_text(${wanted}::json) reference, lateral (
      select id, revision from customers
      where environment_id = ${ctx.environment.id} and ${sql.raw(column)} = reference and deleted_at is null
      limit 1 ${sql.raw(LOCKS[lock])}
    ) customer`,
  ];
}

/** One statement reads the customers' revisions and the environment's own, since the caller's may be a second old. */
export async function readRevisions(ctx: Context, references: string[], lock: LockMode): Promise<Reading> {
  const lookUps = [
    ...lookUp(ctx, 'id', references.filter(isCustomerId), lock),
    ...lookUp(
      ctx,
      'external_id',
      references.filter((reference) => !isCustomerId(reference)),
      lock,
    ),
  ];
  const [reading] = await executePrepared<Reading>(
    ctx.db,
    sql`
    select clock, revision, settings, (
      select json_agg(json_build_array(reference, found.id, found.revision)) from (${sql.join(lookUps, sql` union all `)}) found
    ) as customers
    from environments where id = ${ctx.environment.id}`,
  );
  if (!reading) throw notFound('environment', ctx.environment.id);
  const { customerId } = ctx.actor;
  return customerId
    ? { ...reading, customers: reading.customers?.filter(([, id]) => id === customerId) ?? null }
    : reading;
}

export interface FoundAccounts<Ctx extends Context> {
  /** With the environment and its time as they stand now. */
  ctx: Ctx;
  catalog: CatalogView;
  /** By reference. */
  accounts: Map<string, Account>;
}

export interface CachedAccounts<Ctx extends Context> extends FoundAccounts<Ctx> {
  /** The customer's id for each reference whose account is not cached as it now stands. */
  stale: Map<string, string>;
}

/** The accounts behind these references that the database says are current in the cache. */
export async function findCachedAccounts<Ctx extends Context>(
  given: Ctx,
  references: string[],
  lock: LockMode,
): Promise<CachedAccounts<Ctx>> {
  const { customers, clock, revision, settings } = await readRevisions(given, references, lock);
  const environment = {
    ...given.environment,
    revision,
    settings,
    clock: clock === null ? null : new Date(clock),
  };
  const ctx = { ...given, environment, now: environmentTime(environment) };
  const catalog = await catalogView(ctx);

  const accounts = new Map<string, Account>();
  const stale = new Map<string, string>();
  for (const [reference, id, customerRevision] of customers ?? []) {
    const cached = cachedAccounts.get(id);
    if (cached?.customer.revision === customerRevision && cached.catalog === catalog)
      accounts.set(reference, cached);
    else stale.set(reference, id);
  }
  return { ctx, catalog, accounts, stale };
}

/** Adds the stale accounts to those that were found. `reader` needs a snapshot or the customers' locks. */
export async function loadStaleAccounts(
  reader: Context,
  { catalog, accounts, stale }: CachedAccounts<Context>,
): Promise<void> {
  const ids = [...new Set(stale.values())];
  const loaded = new Map<string, Account>();
  for (let first = 0; first < ids.length; first += ACCOUNTS_PER_LOAD) {
    for (const account of await loadAccounts(reader, catalog, ids.slice(first, first + ACCOUNTS_PER_LOAD))) {
      cachedAccounts.set(account.customer.id, account);
      loaded.set(account.customer.id, account);
    }
  }
  for (const [reference, id] of stale) {
    const account = loaded.get(id);
    if (account) accounts.set(reference, account);
  }
}

export async function findAccounts<Ctx extends Context>(
  given: Ctx,
  references: string[],
  lock: LockMode,
): Promise<FoundAccounts<Ctx>> {
  const found = await findCachedAccounts(given, references, lock);
  await loadStaleAccounts(found.ctx, found);
  return found;
}
