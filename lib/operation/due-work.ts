import type { AnyPgColumn } from 'drizzle-orm/pg-core';
import type { TransactionContext, WorkflowContext } from './context';
import type { RowOf, TenantTable } from './rows';

/** What is left to do once the transaction has committed, such as calling a provider. */
export type FollowUp = (ctx: WorkflowContext) => Promise<unknown>;

export type DueTable = TenantTable & { customerId: AnyPgColumn };

/**
 * Billing work that falls due by the environment's clock: a timestamp on a customer's row. The scheduler
 * locks the customer, reads the row again, and calls `run`, which must move or clear the timestamp.
 * Give the table a partial index on (environment, timestamp).
 */
export interface DueWork<Table extends DueTable = DueTable> {
  name: string;
  table: Table;
  dueAt: AnyPgColumn;
  /** Of the work due at one instant, the lower runs first. Renewals are 0. */
  priority?: number;
  /** Many customers' items may share one transaction. Such work leaves no follow-up. */
  inBulk?: boolean;
  /** It can issue an invoice, or change what one will hold, so a rehearsal runs it. It needs no provider. */
  rehearsed?: boolean;
  run(ctx: TransactionContext, row: RowOf<Table>): Promise<FollowUp | void>;
}

export function defineDueWork<Table extends DueTable>(work: DueWork<Table>): DueWork<Table> {
  return work;
}
