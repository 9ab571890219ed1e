import type { AnyPgColumn } from 'drizzle-orm/pg-core';
import type { TransactionContext, WorkflowContext } from './context';
import type { RowOf, TenantTable } from './rows';

/** What is left to do once the transaction has committed, such as calling a provider. */
export type FollowUp = (ctx: WorkflowContext) => Promise<unknown>;

export type DueTable = TenantTable & { customerId: AnyPgColumn };

/** The order in which work that is due at the same instant runs. */
const DUE_WORK_ORDER = [
  // Whether a checkout was paid decides what a retry or an expiry does.
  'checkout_check',
  // Before any rollover.
  'grant_expiry',
  // Before its invoice's own expiry, so that the provider is asked first.
  'checkout_expiry',
  // The first renewal of a subscription moved from Stripe waits to hear that Stripe has stopped billing.
  'stripe_check',
  // Before a renewal, which may bring other terms.
  'rollover',
  // Whether a payment went through decides what a retry, a renewal or an expiry does.
  'payment_check',
  // A last retry that suspends a subscription comes before its renewal.
  'collection',
  // Renewals, and all work that names no priority, in the order of `lib/api/modules.ts`.
  'default',
  // A renewal removes entities and invoices usage itself, so these two take only what it has left.
  'entity_removal',
  'usage_invoice',
  // After a renewal, whose fresh allowance may make it needless.
  'top_up',
] as const;

/**
 * Billing work that falls due by the environment's clock: a timestamp on a customer's row. The scheduler
 * locks the customer, reads the row again, and calls `run`, which must move or clear the timestamp.
 * Give the table a partial index on (environment, timestamp).
 */
export interface DueWork<Table extends DueTable = DueTable> {
  name: string;
  table: Table;
  dueAt: AnyPgColumn;
  /** Its place in `DUE_WORK_ORDER`. */
  priority?: (typeof DUE_WORK_ORDER)[number];
  /** Many customers' items may share one transaction. See `bulk.ts`. To return a follow-up is then an error. */
  inBulk?: boolean;
  /** It can issue an invoice, or change what one will hold, so a rehearsal runs it. It needs no provider. */
  rehearsed?: boolean;
  run(ctx: TransactionContext, row: RowOf<Table>): Promise<FollowUp | void>;
}

export function defineDueWork<Table extends DueTable>(work: DueWork<Table>): DueWork<Table> {
  return work;
}

export function inRunningOrder(works: DueWork[]): DueWork[] {
  const placeOf = ({ priority = 'default' }: DueWork): number => DUE_WORK_ORDER.indexOf(priority);
  return works.toSorted((first, second) => placeOf(first) - placeOf(second));
}
