// Every table that holds rows of a customer, and what erasing them does to it. Exports read the same list.
import { type SQL, sql } from 'drizzle-orm';
import type { Context } from '@/lib/operation/context';

export const ERASED_NAME = 'Erased customer';

// A seat or a usage event goes by the operator's id for it, which may well be someone's name.
const OUR_OWN_ID = '^[a-z]+_[0-9a-z]{26}$';

// As Postgres prints an added seat, with its shortest key first.
const SEAT_NAME = String.raw`(\{"at": "[^"]+", "name": )"(?:[^"\\]|\\.)*"`;

export interface CustomerTable {
  name: string;
  /** `keep` is for rows that hold only ids and figures, or that the law requires. SQL is a list of assignments. */
  erasure: 'delete' | 'keep' | SQL;
  /** For a table with no `customer_id`: its column that refers to a table which has one. */
  through?: [column: string, parent: string];
}

const deleted = (...names: string[]): CustomerTable[] => names.map((name) => ({ name, erasure: 'delete' }));
const kept = (...names: string[]): CustomerTable[] => names.map((name) => ({ name, erasure: 'keep' }));

/** Rows that refer to others come first. */
export const CUSTOMER_TABLES: CustomerTable[] = [
  ...deleted('bin_items', 'portal_passes', 'contacts', 'provider_customers'),
  ...deleted('emails', 'notifications', 'events'),
  { name: 'shared_visits', erasure: 'delete', through: ['link_id', 'shared_links'] },
  ...deleted('shared_comments', 'shared_acknowledgements', 'shared_uploads', 'shared_links'),
  ...deleted('usage_events', 'usage_counters', 'usage_timers', 'usage_notices'),
  ...deleted('entities', 'overrides', 'reservations', 'top_ups', 'grant_entries', 'pack_purchases', 'grants'),
  {
    name: 'audit_entries',
    erasure: sql`input = '{}', object_name = null,
      object_id = case when object_id ~ ${OUR_OWN_ID} then object_id end,
      actor_name = case when actor_type in ('contact', 'visitor') then ${ERASED_NAME} else actor_name end`,
  },
  {
    name: 'payment_methods',
    erasure: sql`token = id, customer_reference = null, details = null, brand = null, last4 = null,
      expiry_month = null, expiry_year = null, expiry_warning_at = null, is_default = false,
      removed_at = coalesce(removed_at, created_at), metadata = '{}'`,
  },
  ...kept('revenue_changes'),
  ...deleted('stripe_subscriptions', 'stripe_invoices'),
  { name: 'checkout_attempts', erasure: sql`presentation = null` },
  {
    name: 'checkout_sessions',
    erasure: sql`token = gen_random_uuid(), success_url = null, cancel_url = null, failure_message = null,
      purchase = case when purchase ? 'lines' then purchase || '{"lines": []}' else purchase end, metadata = '{}'`,
  },
  { name: 'subscriptions', erasure: sql`cancel_reason = null, purchase_order = null, metadata = '{}'` },
  {
    name: 'recurring_invoices',
    erasure: sql`name = ${ERASED_NAME}, lines = '[]', notes = null, purchase_order = null, metadata = '{}'`,
  },
  // An issued invoice must go on naming its buyer, though not their e-mail address, until its years are up.
  {
    name: 'invoices',
    erasure: sql`buyer = buyer || '{"email": null}', link_token = null, approval = null, quantity_requests = '[]',
      external_type = null, external_id = null, metadata = '{}'`,
  },
  { name: 'invoice_lines', erasure: 'keep', through: ['invoice_id', 'invoices'] },
  { name: 'credit_notes', erasure: sql`metadata = '{}'` },
  {
    name: 'payments',
    erasure: sql`note = null, failure_message = null, external_type = null, external_id = null, metadata = '{}'`,
  },
  { name: 'refunds', erasure: sql`reason = null, failure_message = null, metadata = '{}'` },
  { name: 'disputes', erasure: sql`reason = null` },
  { name: 'holds', erasure: sql`reason = 'Erased', metadata = '{}'` },
  // Only an adjustment, whose cause is the customer, has someone's own words, after a colon.
  {
    name: 'journal_entries',
    erasure: sql`description = case when cause_id = customer_id then split_part(description, ':', 1) else description end`,
  },
  // A period keeps the names of the seats that were added in it.
  {
    name: 'subscription_periods',
    erasure: sql`facts = regexp_replace(facts::text, ${SEAT_NAME}, ${String.raw`\1""`}, 'g')::jsonb`,
  },
  ...kept('journal_lines', 'payment_shares', 'bank_matches'),
];

/** The condition for one customer's rows of a table. */
export function rowsOf(ctx: Context, { through }: Pick<CustomerTable, 'through'>, customerId: string): SQL {
  const here = sql`environment_id = ${ctx.environment.id}`;
  const theirs = sql`${here} and customer_id = ${customerId}`;
  if (!through) return theirs;
  const [column, parent] = through;
  return sql`${here} and ${sql.identifier(column)} in (select id from ${sql.identifier(parent)} where ${theirs})`;
}
