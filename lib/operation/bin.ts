// Rows are copied to the bin and back inside Postgres, so that no decimal passes through a float.
import { eq, getTableColumns, getTableName, sql } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import type { AnyPgColumn, PgTable } from 'drizzle-orm/pg-core';
import { type BinItem, binItems } from '@/db/schema/bin';
import { contacts } from '@/db/schema/customers';
import { products } from '@/db/schema/catalog';
import { invoiceLines, invoices } from '@/db/schema/invoices';
import { invoiceTemplates } from '@/db/schema/recurring';
import { taxRates } from '@/db/schema/tax';
import { webhookEndpoints } from '@/db/schema/webhooks';
import type { TransactionContext } from './context';
import { newRow, visible } from './rows';

type Part = [table: PgTable & { environmentId: AnyPgColumn }, objectId: AnyPgColumn];

/** The tables that each kind of record has rows in, parents first. */
const PARTS: Record<BinItem['kind'], Part[]> = {
  customer: [],
  contact: [[contacts, contacts.id]],
  draft_invoice: [
    [invoices, invoices.id],
    [invoiceLines, invoiceLines.invoiceId],
  ],
  invoice_template: [[invoiceTemplates, invoiceTemplates.id]],
  product: [[products, products.id]],
  tax_rate: [[taxRates, taxRates.id]],
  // Its deliveries are not kept: they hold answers that erasing a customer could not reach here.
  webhook_endpoint: [[webhookEndpoints, webhookEndpoints.id]],
};

/** Deletes a record, keeping a copy from which it can be restored. */
export async function moveToBin(
  ctx: TransactionContext,
  kind: BinItem['kind'],
  { id, name, customerId }: { id: string; name: string; customerId?: string },
): Promise<void> {
  const copies = PARTS[kind].map(
    ([table, objectId]) => sql`${getTableName(table)}::text,
      (select coalesce(jsonb_agg(to_jsonb(${table})), '[]') from ${table} where ${visible(ctx, table, eq(objectId, id))})`,
  );
  await ctx.db.insert(binItems).values({
    ...newRow(ctx, 'bin'),
    kind,
    objectId: id,
    name,
    customerId,
    deletedBy: ctx.actor.name,
    contents: sql`jsonb_build_object(${sql.join(copies, sql`, `)})`,
  });
  for (const [table, objectId] of PARTS[kind].toReversed()) {
    await ctx.db.delete(table).where(visible(ctx, table, eq(objectId, id)));
  }
}

/** Puts a record's rows back. A column that was added since they were deleted takes its default. */
export async function takeFromBin(ctx: TransactionContext, item: BinItem): Promise<void> {
  const thisItem = visible(ctx, binItems, eq(binItems.id, item.id));
  for (const [table] of PARTS[item.kind]) {
    const [sample] = item.contents[getTableName(table)] ?? [];
    if (!sample) continue;
    const names = Object.values(getTableColumns(table))
      .filter((column) => !column.generated)
      .map((column) => toSnakeCase(column.name))
      .filter((name) => name in sample);
    const columns = sql.join(
      names.map((name) => sql.identifier(name)),
      sql`, `,
    );
    await ctx.db.execute(sql`
      insert into ${table} (${columns}) select ${columns} from jsonb_populate_recordset(
        null::${table}, (select contents -> ${getTableName(table)}::text from ${binItems} where ${thisItem}))`);
  }
  await ctx.db.delete(binItems).where(thisItem);
}
