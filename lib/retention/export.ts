import { StringDecoder } from 'node:string_decoder';
import { eq, type SQL, sql } from 'drizzle-orm';
import { sharedUploads } from '@/db/schema/sharing';
import { toIso } from '@/lib/core/time';
import type { WorkflowContext } from '@/lib/operation/context';
import { findRows } from '@/lib/operation/rows';
import { readUpload } from '@/lib/sharing/uploads';
import { CUSTOMER_TABLES, rowsOf } from './tables';

const ROWS_PER_READ = 1000;

/** Whatever opens a door or charges a card stays behind. */
const WITHHELD = ['environment_id', 'token', 'token_hash', 'link_token', 'sealed_url', 'presentation'];
const PAYMENT_ADDRESS = /(\/pay\/\w+\/)\w+/g;

async function primaryKeyOf(ctx: WorkflowContext, table: string): Promise<SQL> {
  const columns = await ctx.db.execute<{ name: string }>(sql`
    select attname as name from pg_index join pg_attribute on attrelid = indrelid and attnum = any(indkey)
    where indrelid = ${table}::regclass and indisprimary order by array_position(indkey, attnum)`);
  return sql.join(
    columns.map(({ name }) => sql.identifier(name)),
    sql`, `,
  );
}

/** The rows as the items of a JSON array. Postgres writes the JSON, so decimals keep every digit. */
async function* tableText(ctx: WorkflowContext, name: string, condition: SQL): AsyncGenerator<string, void> {
  const table = sql.identifier(name);
  const key = await primaryKeyOf(ctx, name);
  let last: string | undefined;
  do {
    const after: SQL = last
      ? sql`(${key}) > (select ${key} from jsonb_populate_record(null::${table}, ${last}::text::jsonb))`
      : sql`true`;
    const rows = await ctx.db.execute<{ whole: string; shown: string }>(sql`
      select to_jsonb(stored)::text as whole, (to_jsonb(stored) - ${`{${WITHHELD.join()}}`}::text::text[])::text as shown
      from ${table} stored where ${condition} and ${after} order by ${key} limit ${ROWS_PER_READ}`);
    const items = rows.map(({ shown }) => `\n${shown.replace(PAYMENT_ADDRESS, '$1withheld')}`);
    if (items.length > 0) yield (last ? ',' : '') + items.join();
    last = rows[ROWS_PER_READ - 1]?.whole;
  } while (last);
}

async function* filesText(ctx: WorkflowContext, customerId: string): AsyncGenerator<string, void> {
  const uploads = await findRows(ctx, sharedUploads, eq(sharedUploads.customerId, customerId));
  for (const [index, upload] of uploads.entries()) {
    yield `${index > 0 ? ',' : ''}\n{"upload_id": "${upload.id}", "base64": "`;
    const base64 = new StringDecoder('base64');
    for await (const piece of readUpload(ctx, upload)) yield base64.write(Buffer.from(piece));
    yield `${base64.end()}"}`;
  }
}

/** All that is stored of a customer, as one JSON document with an array for each table. */
export async function* customerDataText(
  ctx: WorkflowContext,
  customerId: string,
): AsyncGenerator<string, void> {
  yield `{"exported_at": "${toIso(ctx.now)}",\n"customer":`;
  yield* tableText(ctx, 'customers', sql`environment_id = ${ctx.environment.id} and id = ${customerId}`);
  for (const table of CUSTOMER_TABLES) {
    yield `,\n"${table.name}": [`;
    yield* tableText(ctx, table.name, rowsOf(ctx, table, customerId));
    yield ']';
  }
  yield ',\n"files": [';
  yield* filesText(ctx, customerId);
  yield ']}\n';
}
