import { eq, ne } from 'drizzle-orm';
import { z } from 'zod';
import { plans } from '@/db/schema/catalog';
import { customers } from '@/db/schema/customers';
import { invoices } from '@/db/schema/invoices';
import { payments, providerConnections } from '@/db/schema/payments';
import { subscriptions } from '@/db/schema/subscriptions';
import { defineOperation } from '@/lib/operation/operation';
import { findRow } from '@/lib/operation/rows';
import { requireSeller } from '@/lib/sellers/find';

export const getChecklist = defineOperation({
  name: 'checklist.get',
  summary: 'See which steps towards a first payment are done',
  kind: 'read',
  method: 'GET',
  path: '/checklist',
  permission: 'settings:read',
  input: z.strictObject({}),
  output: z.object({
    company: z.boolean().describe('The default seller has an address.'),
    plan: z.boolean(),
    provider: z
      .boolean()
      .describe('A provider is connected or bank details are given. Always true in a sandbox.'),
    customer: z.boolean(),
    billed: z.boolean().describe('There is a subscription or an issued invoice.'),
    paid: z.boolean(),
  }),
  async run(ctx) {
    const { address, bankDetails } = await requireSeller(ctx);
    const takesTransfers = Object.values(bankDetails).some(Boolean);
    const isSandbox = ctx.environment.mode === 'sandbox';
    return {
      company: Boolean(address.line1 && address.country),
      plan: Boolean(await findRow(ctx, plans)),
      provider: isSandbox || takesTransfers || Boolean(await findRow(ctx, providerConnections)),
      customer: Boolean(await findRow(ctx, customers)),
      billed: Boolean(
        (await findRow(ctx, subscriptions)) ?? (await findRow(ctx, invoices, ne(invoices.status, 'draft'))),
      ),
      paid: Boolean(await findRow(ctx, payments, eq(payments.status, 'succeeded'))),
    };
  },
});
