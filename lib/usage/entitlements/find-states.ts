import { type SQL, sql } from 'drizzle-orm';
import { LRUCache } from 'lru-cache';
import { executePrepared } from '@/db/prepared';
import type { Environment } from '@/db/schema/environments';
import { notFound } from '@/lib/core/errors';
import { isCustomerId } from '@/lib/customers/find';
import { type Context, environmentTime } from '@/lib/operation/context';
import { type CustomerState, loadStates } from './customer-state';
import { type CatalogView, catalogView } from './catalog-view';

const MAX_CACHED_STATES = 20_000;
const STATES_PER_LOAD = 1000;

const cachedStates = new LRUCache<string, CustomerState>({ max: MAX_CACHED_STATES });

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

export interface FoundStates<Ctx extends Context> {
  /** With the environment and its time as they stand now. */
  ctx: Ctx;
  catalog: CatalogView;
  /** By reference. */
  states: Map<string, CustomerState>;
}

export interface CachedStates<Ctx extends Context> extends FoundStates<Ctx> {
  /** The customer's id for each reference whose state is not cached as it now stands. */
  stale: Map<string, string>;
}

/** The states behind these references that the database says are current in the cache. */
export async function findCachedStates<Ctx extends Context>(
  given: Ctx,
  references: string[],
  lock: LockMode,
): Promise<CachedStates<Ctx>> {
  const { customers, clock, revision, settings } = await readRevisions(given, references, lock);
  const environment = {
    ...given.environment,
    revision,
    settings,
    clock: clock === null ? null : new Date(clock),
  };
  const ctx = { ...given, environment, now: environmentTime(environment) };
  const catalog = await catalogView(ctx);

  const states = new Map<string, CustomerState>();
  const stale = new Map<string, string>();
  for (const [reference, id, customerRevision] of customers ?? []) {
    const cached = cachedStates.get(id);
    if (cached?.customer.revision === customerRevision && cached.catalog === catalog)
      states.set(reference, cached);
    else stale.set(reference, id);
  }
  return { ctx, catalog, states, stale };
}

/** Adds the stale states to those that were found. `reader` needs a snapshot or the customers' locks. */
export async function loadStaleStates(
  reader: Context,
  { catalog, states, stale }: CachedStates<Context>,
): Promise<void> {
  const ids = [...new Set(stale.values())];
  const loaded = new Map<string, CustomerState>();
  for (let first = 0; first < ids.length; first += STATES_PER_LOAD) {
    for (const state of await loadStates(reader, catalog, ids.slice(first, first + STATES_PER_LOAD))) {
      cachedStates.set(state.customer.id, state);
      loaded.set(state.customer.id, state);
    }
  }
  for (const [reference, id] of stale) {
    const state = loaded.get(id);
    if (state) states.set(reference, state);
  }
}

export async function findStates<Ctx extends Context>(
  given: Ctx,
  references: string[],
  lock: LockMode,
): Promise<FoundStates<Ctx>> {
  const found = await findCachedStates(given, references, lock);
  await loadStaleStates(found.ctx, found);
  return found;
}
