import { sql } from 'drizzle-orm';
import { type Customer, customers } from '@/db/schema/customers';
import { presentCustomer } from '@/lib/customers/schemas';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { updateRow } from '@/lib/operation/rows';
import { customerErased } from './events';
import { eraseMentions } from './mentions';
import { CUSTOMER_TABLES, ERASED_NAME, rowsOf } from './tables';
import { assertFinished } from './unfinished';

/** Lifts, for this work only, the database's refusal to change permanent records. */
export async function overridingPermanence<Result>(
  ctx: TransactionContext,
  work: () => Promise<Result>,
): Promise<Result> {
  await ctx.db.execute(sql`set local billwright.purging = 'on'`);
  const result = await work();
  await ctx.db.execute(sql`set local billwright.purging = 'off'`);
  return result;
}

/** Removes a locked customer's personal data, apart from what the law requires. No amount changes. */
export async function erase(ctx: TransactionContext, customer: Customer): Promise<Customer> {
  await assertFinished(ctx, customer);
  await overridingPermanence(ctx, async () => {
    await eraseMentions(ctx, customer);
    for (const { name, erasure, through } of CUSTOMER_TABLES) {
      if (erasure === 'keep') continue;
      const table = sql.identifier(name);
      const change = erasure === 'delete' ? sql`delete from ${table}` : sql`update ${table} set ${erasure}`;
      await ctx.db.execute(sql`${change} where ${rowsOf(ctx, { through }, customer.id)}`);
    }
  });
  const erased = await updateRow(ctx, customers, customer.id, {
    externalId: null,
    name: ERASED_NAME,
    email: `${customer.id}@erased.invalid`,
    phone: null,
    address: {},
    taxIds: [],
    metadata: {},
    parkedUntil: null,
    parkedReason: null,
    deletedAt: customer.deletedAt ?? ctx.now,
    erasedAt: ctx.now,
    revision: sql`${customers.revision} + 1`,
  });
  await emit(ctx, customerErased, presentCustomer(erased), erased.id);
  return erased;
}

/** Takes all words off an erased customer's financial records. Numbers and amounts stay, so the books still add up. */
export async function anonymizeRecords(ctx: TransactionContext, customerId: string): Promise<void> {
  const theirs = rowsOf(ctx, {}, customerId);
  const nobody = JSON.stringify({ name: ERASED_NAME, email: null, address: {}, tax_ids: [] });
  const statements = [
    sql`update invoices set buyer = ${nobody}::jsonb, notes = null, purchase_order = null, discount_name = null where ${theirs}`,
    sql`update invoice_lines set description = 'Erased', steps = '[]' where ${rowsOf(ctx, { through: ['invoice_id', 'invoices'] }, customerId)}`,
    sql`update credit_notes set memo = null, lines = (
      select coalesce(jsonb_agg(line || '{"description": "Erased"}' order by place), '[]')
      from jsonb_array_elements(lines) with ordinality as listed (line, place)) where ${theirs}`,
    sql`update bank_lines set counterparty = null, reference = null, note = null
      where environment_id = ${ctx.environment.id} and id in (select line_id from bank_matches where ${theirs} and undone_at is null)`,
  ];
  await overridingPermanence(ctx, async () => {
    for (const statement of statements) await ctx.db.execute(statement);
  });
}
