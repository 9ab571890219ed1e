import { type Database, getDatabase, type Transaction } from '@/db/client';
import { isConflict } from '@/db/errors';
import type { Environment } from '@/db/schema/environments';
import { newId } from '@/lib/core/ids';
import { OPERATOR_PERMISSIONS, type Permission } from '@/lib/core/permissions';
import { wallClock } from '@/lib/core/time';
import type { Bulk } from './bulk';

const MAX_TRANSACTION_ATTEMPTS = 3;

export interface Actor {
  type: 'member' | 'api_key' | 'contact' | 'visitor' | 'system';
  /** The user, the key, the contact, or whatever a visitor's link opens. */
  id: string | null;
  /** For a key: whoever made it, and so can use it. */
  makerId?: string | null;
  name: string;
  permissions: ReadonlySet<Permission>;
  /** Set for anyone who may see one customer only. `visible()` applies it to every query. */
  customerId: string | null;
  viaAgent?: boolean;
}

/** Who is acting, and where. Each way in (a key, a sign-in, a link) ends in one of these. */
export interface Caller {
  environment: Environment;
  actor: Actor;
}

interface BaseContext extends Caller {
  now: Date;
  requestId: string;
  /** Events raised under this context send no e-mail. */
  quiet?: boolean;
  /** Present while many customers' work shares one transaction. See `bulk.ts`. */
  bulk?: Bulk;
}

/** Inside a transaction: may lock and write, must not touch the network. */
export interface TransactionContext extends BaseContext {
  db: Transaction;
}

/** Outside any transaction: may call the network, and opens its own short transactions. */
export interface WorkflowContext extends BaseContext {
  db: Database;
  /** Present when the request carries an idempotency key. See `step()`. */
  claim?: { key: string; steps: Record<string, unknown> };
}

/** For code that only reads, and so runs in either. */
export type Context = TransactionContext | WorkflowContext;

export const SYSTEM_ACTOR: Actor = {
  type: 'system',
  id: null,
  name: 'Billwright',
  permissions: new Set(OPERATOR_PERMISSIONS),
  customerId: null,
};

/** Who is behind an actor. A key counts as its maker. */
export function principalOf({ id, makerId }: Actor): string | null {
  return makerId ?? id;
}

export function environmentTime(environment: Pick<Environment, 'clock'>): Date {
  return environment.clock ?? wallClock();
}

export function createContext({ environment, actor }: Caller, requestId = newId('req')): WorkflowContext {
  return { db: getDatabase(), environment, actor, now: environmentTime(environment), requestId };
}

export function systemContext(environment: Environment): WorkflowContext {
  return createContext({ environment, actor: SYSTEM_ACTOR });
}

/** Runs `work` in one transaction, again if Postgres aborts it to break a deadlock. */
export async function inTransaction<Result>(
  ctx: WorkflowContext,
  work: (tx: TransactionContext) => Promise<Result>,
): Promise<Result> {
  for (let attempt = 1; ; attempt += 1) {
    try {
      return await ctx.db.transaction((db) => work({ ...ctx, db }));
    } catch (error) {
      if (!isConflict(error) || attempt === MAX_TRANSACTION_ATTEMPTS) throw error;
    }
  }
}

/** Runs `work` on one consistent, read-only view of the database. */
export function inSnapshot<Result>(
  ctx: WorkflowContext,
  work: (tx: TransactionContext) => Promise<Result>,
): Promise<Result> {
  return ctx.db.transaction((db) => work({ ...ctx, db }), {
    isolationLevel: 'repeatable read',
    accessMode: 'read only',
  });
}
