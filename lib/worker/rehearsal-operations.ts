import { gt, lte, sql } from 'drizzle-orm';
import type { PgTable } from 'drizzle-orm/pg-core';
import { z } from 'zod';
import { Decimal } from '@/lib/core/decimal';
import { invalidRequest } from '@/lib/core/errors';
import { flagField, instantField, referenceField } from '@/lib/core/fields';
import { addMilliseconds, DAY_MS, SECOND_MS } from '@/lib/core/time';
import { customerFilter } from '@/lib/customers/find';
import { invoiceSchema } from '@/lib/invoices/schemas';
import type { Context } from '@/lib/operation/context';
import { decodeCursor, encodeCursor, listFields } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { visible } from '@/lib/operation/rows';
import { rehearse, rehearsedWork } from './rehearse';

const CUSTOMERS_AT_ONCE = 25;
const MAX_DAYS = 731;
const TIME_FOR_A_PAGE_MS = 10 * SECOND_MS;

const rehearsedInvoiceSchema = invoiceSchema
  .pick({
    customer: true,
    customer_name: true,
    customer_external_id: true,
    subscription: true,
    reason: true,
    currency: true,
    issued_at: true,
  })
  .extend(
    invoiceSchema.pick({
      lines: true,
      subtotal: true,
      discount_total: true,
      tax: true,
      total: true,
      credit_applied: true,
      amount_due: true,
    }).shape,
  )
  .extend({
    previous_total: z
      .int()
      .nullable()
      .describe("Of the subscription's last regular invoice, or else the customer's last of this kind."),
    flagged: z.boolean().describe('Whether it differs from that by more than flag_percent.'),
  })
  .meta({ id: 'RehearsedInvoice' });

const rehearseInput = z.strictObject({
  until: instantField,
  customer: referenceField.optional(),
  flag_percent: z.coerce.number<number | string>().int().min(0).max(10_000).default(25),
  flagged: flagField.default(false).describe('Only the flagged ones.'),
  limit: listFields.limit
    .default(100)
    .describe("A page ends once it has about this many, since one customer's are never split."),
  cursor: listFields.cursor,
});

async function nextCustomers(
  ctx: Context,
  { until, customer }: z.output<typeof rehearseInput>,
  after: string,
): Promise<string[]> {
  const branches = rehearsedWork.map(async ({ table, dueAt }) => {
    const only = await customerFilter(ctx, table.customerId, customer);
    return sql`(
      select distinct ${table.customerId} as id from ${table as PgTable}
      where ${visible(ctx, table, lte(dueAt, until), gt(table.customerId, after), only)} order by 1 limit ${CUSTOMERS_AT_ONCE})`;
  });
  const rows = await ctx.db.execute<{ id: string }>(
    sql`${sql.join(await Promise.all(branches), sql` union `)} order by id limit ${CUSTOMERS_AT_ONCE}`,
  );
  return rows.map(({ id }) => id);
}

function differsSharply(total: number, previous: number | null, percent: number): boolean {
  return (
    previous !== null && Decimal(total).minus(previous).abs().times(100).gt(Decimal(previous).times(percent))
  );
}

export const rehearseBillingRun = defineOperation({
  name: 'billing_runs.rehearse',
  summary:
    'List the invoices that billing would issue by a time if every payment succeeds, and change nothing',
  kind: 'workflow',
  changesNothing: true,
  method: 'POST',
  path: '/billing_runs/rehearse',
  permission: 'invoices:read',
  input: rehearseInput,
  output: z.object({
    data: z.array(rehearsedInvoiceSchema).describe('By customer, and then by time.'),
    has_more: z.boolean(),
    next_cursor: z.string().nullable(),
    failures: z
      .array(z.object({ customer: z.string(), message: z.string() }))
      .describe('The customers whom the run would park.'),
  }),
  async run(ctx, input) {
    if (input.until > addMilliseconds(ctx.now, MAX_DAYS * DAY_MS))
      throw invalidRequest('until', 'until is over two years ahead.');
    const [data, failures]: [
      z.input<typeof rehearsedInvoiceSchema>[],
      { customer: string; message: string }[],
    ] = [[], []];
    const deadline = performance.now() + TIME_FOR_A_PAGE_MS;
    let [after] = input.cursor ? decodeCursor(input.cursor, z.tuple([referenceField])) : [''];
    let customerIds = await nextCustomers(ctx, input, after);
    while (customerIds.length > 0 && data.length < input.limit && performance.now() < deadline) {
      const rehearsed = await rehearse(ctx, customerIds, input.until);
      for (const { invoice, previousTotal } of rehearsed.invoices.toSorted((first, second) =>
        first.invoice.customer.localeCompare(second.invoice.customer),
      )) {
        const flagged = differsSharply(invoice.total, previousTotal, input.flag_percent);
        if (flagged || !input.flagged) data.push({ ...invoice, previous_total: previousTotal, flagged });
      }
      failures.push(...rehearsed.failures);
      after = customerIds.at(-1) ?? after;
      customerIds = await nextCustomers(ctx, input, after);
    }
    const hasMore = customerIds.length > 0;
    return { data, failures, has_more: hasMore, next_cursor: hasMore ? encodeCursor([after]) : null };
  },
});
