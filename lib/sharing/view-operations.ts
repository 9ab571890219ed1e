// What a visitor can see. Each output names its fields, so that nothing else can come along.
import { eq, ne } from 'drizzle-orm';
import { z } from 'zod';
import { entities } from '@/db/schema/entities';
import { invoices } from '@/db/schema/invoices';
import { payments } from '@/db/schema/payments';
import { subscriptions } from '@/db/schema/subscriptions';
import { instantOutput, referenceField } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import { ownerOf } from '@/lib/customers/find';
import { invoicePdf, statementPdf } from '@/lib/documents/files';
import { statementPeriodFields } from '@/lib/documents/schemas';
import { loadStatement } from '@/lib/documents/statement';
import { isNotPeriodRecord } from '@/lib/invoices/imported-period';
import { presentInvoices } from '@/lib/invoices/present';
import { invoiceSchema } from '@/lib/invoices/schemas';
import { listFields, listOutput, listRows, wholeList } from '@/lib/operation/list';
import { defineOperation, fileOutput } from '@/lib/operation/operation';
import { findRows } from '@/lib/operation/rows';
import { requireSeller } from '@/lib/sellers/find';
import { presentSubscriptions } from '@/lib/subscriptions/present';
import { subscriptionSchema } from '@/lib/subscriptions/schemas';
import { listEntitlements } from '@/lib/usage/entitlements/entitlement-operations';
import { entitlementSchema } from '@/lib/usage/schemas';
import { requireIssuedInvoice } from './issued-invoice';
import { switchFields } from './schemas';
import { isOn, requireSwitches } from './visitors';

const look = { kind: 'read', method: 'GET', permission: 'shared:read', input: z.strictObject({}) } as const;
const list = { ...look, input: z.strictObject(listFields) } as const;
const download = { kind: 'workflow', method: 'GET', permission: 'shared:read', output: fileOutput } as const;

export const getSharedAccount = defineOperation({
  ...look,
  name: 'shared.get_account',
  summary: 'Get whose account a link opens, and what it shows and allows',
  path: '/shared/account',
  output: z.object({
    name: z.string(),
    ...switchFields,
    expires_at: instantOutput,
    customer_name: z.string(),
    locale: z.string(),
    timezone: z.string(),
    brand: z.object({ name: z.string(), color: z.string(), logo: z.string().nullable() }),
  }),
  async run(ctx) {
    const link = await requireSwitches(ctx);
    const customer = await ownerOf(ctx, link);
    const { name, brandColor: color, logo } = await requireSeller(ctx, customer.sellerId);
    return {
      ...link,
      expires_at: toIso(link.expiresAt),
      customer_name: customer.name,
      locale: link.locale ?? customer.locale,
      timezone: customer.timezone,
      brand: { name, color, logo },
    };
  },
});

export const listSharedPlans = defineOperation({
  ...look,
  name: 'shared.list_plans',
  summary: 'List the current subscriptions',
  path: '/shared/plans',
  output: listOutput(
    subscriptionSchema.pick({
      plan_name: true,
      status: true,
      currency: true,
      recurring_amount: true,
      current_period_start: true,
      current_period_end: true,
    }),
  ),
  async run(ctx) {
    await requireSwitches(ctx, 'plan');
    return wholeList(
      await presentSubscriptions(
        ctx,
        await findRows(ctx, subscriptions, ne(subscriptions.status, 'canceled')),
      ),
    );
  },
});

export const listSharedUsage = defineOperation({
  ...look,
  name: 'shared.list_usage',
  summary: 'List what has been used of each metered feature',
  path: '/shared/usage',
  output: listOutput(entitlementSchema.pick({ name: true, used: true, limit: true, resets_at: true })),
  async run(ctx) {
    const link = await requireSwitches(ctx, 'usage');
    const { data } = await listEntitlements.run(ctx, { customer: link.customerId });
    // An allowance that each seat has of its own has no figure for the customer as a whole.
    return wholeList(
      data.filter(
        ({ type, per, refusal }) =>
          (type === 'metered' || type === 'gauge') && !per && refusal !== 'feature_missing',
      ),
    );
  },
});

export const listSharedSeats = defineOperation({
  ...list,
  name: 'shared.list_seats',
  summary: 'List who holds a seat',
  path: '/shared/seats',
  output: listOutput(z.object({ name: z.string(), email: z.string().nullable(), created_at: instantOutput })),
  async run(ctx, input) {
    await requireSwitches(ctx, 'seats');
    const page = await listRows(ctx, entities, input, { where: [ne(entities.status, 'removed')] });
    const data = page.data.map(({ name, externalId, email, createdAt }) => ({
      name: name ?? externalId,
      email,
      created_at: toIso(createdAt),
    }));
    return { ...page, data };
  },
});

export const listSharedInvoices = defineOperation({
  ...list,
  name: 'shared.list_invoices',
  summary: 'List the issued invoices',
  path: '/shared/invoices',
  output: listOutput(
    invoiceSchema.pick({
      id: true,
      number: true,
      status: true,
      overdue: true,
      currency: true,
      total: true,
      amount_due: true,
      issued_at: true,
      due_at: true,
    }),
  ),
  async run(ctx, input) {
    await requireSwitches(ctx, 'invoices');
    const page = await listRows(ctx, invoices, input, {
      where: [ne(invoices.status, 'draft'), isNotPeriodRecord],
    });
    const views = await presentInvoices(ctx, page.data);
    // A write-off is the operator's own bookkeeping: to anyone else the invoice is simply overdue.
    const data = views.map((view) =>
      view.status === 'uncollectible' ? { ...view, status: 'open' as const, overdue: true } : view,
    );
    return { ...page, data };
  },
});

export const getSharedInvoicePdf = defineOperation({
  ...download,
  name: 'shared.get_invoice_pdf',
  summary: 'Download an invoice',
  path: '/shared/invoices/{id}/pdf',
  input: z.strictObject({ id: referenceField }),
  async run(ctx, { id }) {
    const link = await requireSwitches(ctx, 'invoices');
    await requireIssuedInvoice(ctx, id);
    return invoicePdf(ctx, id, { withPayments: isOn(link, 'payments'), withPayLink: isOn(link, 'paying') });
  },
});

export const listSharedPayments = defineOperation({
  ...list,
  name: 'shared.list_payments',
  summary: 'List the payments received',
  path: '/shared/payments',
  output: listOutput(
    z.object({ currency: z.string(), amount: z.int(), amount_refunded: z.int(), paid_at: instantOutput }),
  ),
  async run(ctx, input) {
    await requireSwitches(ctx, 'payments');
    const page = await listRows(ctx, payments, input, { where: [eq(payments.status, 'succeeded')] });
    const data = page.data.map(({ currency, amount, amountRefunded, succeededAt, createdAt }) => ({
      currency,
      amount,
      amount_refunded: amountRefunded,
      paid_at: toIso(succeededAt ?? createdAt),
    }));
    return { ...page, data };
  },
});

export const getSharedBalance = defineOperation({
  ...look,
  name: 'shared.get_balance',
  summary: "Get the statement's closing balance",
  path: '/shared/balance',
  output: z.object({ currency: z.string().nullable(), closing_balance: z.int(), to: instantOutput }),
  async run(ctx) {
    const link = await requireSwitches(ctx, 'statements');
    return loadStatement(ctx, await ownerOf(ctx, link), { from: ctx.now });
  },
});

export const getSharedStatementPdf = defineOperation({
  ...download,
  name: 'shared.get_statement_pdf',
  summary: 'Download an account statement',
  path: '/shared/statement/pdf',
  input: z.strictObject(statementPeriodFields),
  run: async (ctx, period) =>
    statementPdf(ctx, (await requireSwitches(ctx, 'statements')).customerId, period),
});
