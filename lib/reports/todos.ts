import { eq, inArray, isNotNull, isNull, lt, ne, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { customers } from '@/db/schema/customers';
import { invoices } from '@/db/schema/invoices';
import { disputes, payments, providerConnections, providerEvents, refunds } from '@/db/schema/payments';
import { bankLines } from '@/db/schema/reconciliation';
import { stripeSubscriptions } from '@/db/schema/stripe-move';
import { recurringInvoices } from '@/db/schema/recurring';
import { settlements } from '@/db/schema/payouts';
import { sharedComments, sharedUploads } from '@/db/schema/sharing';
import { subscriptions } from '@/db/schema/subscriptions';
import { webhookEndpoints } from '@/db/schema/webhooks';
import type { Permission } from '@/lib/core/permissions';
import { draftsWithApproval } from '@/lib/invoices/find';
import type { Context } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { type TenantTable, visible } from '@/lib/operation/rows';
import { withChargingPaused } from '@/lib/recurring/find';

const todoSchema = z
  .object({
    key: z.string(),
    urgency: z.enum(['high', 'medium', 'low']),
    count: z.int(),
    title: z.string(),
    path: z.string().describe('The dashboard page that deals with it.'),
  })
  .meta({ id: 'Todo' });

export type Todo = z.output<typeof todoSchema>;

/** Rows that wait for a person. Give `where` an index: the home page counts them on every visit. */
interface TodoSource extends Omit<Todo, 'count' | 'title'> {
  permission: Permission;
  table: TenantTable;
  where: (ctx: Context) => SQL[];
  /** What follows the count, for one and for several. */
  words: [string, string];
}

/** The most urgent first. */
const SOURCES: TodoSource[] = [
  {
    key: 'parked_customers',
    urgency: 'high',
    permission: 'customers:read',
    table: customers,
    where: () => [isNotNull(customers.parkedUntil), isNull(customers.deletedAt)],
    words: ['customer could not be billed', 'customers could not be billed'],
    path: '/customers?parked=true',
  },
  {
    key: 'failing_providers',
    urgency: 'high',
    permission: 'settings:read',
    table: providerConnections,
    where: () => [isNotNull(providerConnections.lastError)],
    words: ['payment provider failed its last check', 'payment providers failed their last check'],
    path: '/settings/providers',
  },
  {
    key: 'payments_to_review',
    urgency: 'high',
    permission: 'payments:read',
    table: payments,
    where: () => [inArray(payments.status, ['processing', 'authorized']), eq(payments.needsReview, true)],
    words: ['payment needs its outcome confirmed', 'payments need their outcome confirmed'],
    path: '/payments?needs_review=true',
  },
  {
    key: 'refunds_to_review',
    urgency: 'high',
    permission: 'payments:read',
    table: refunds,
    where: () => [eq(refunds.needsReview, true)],
    words: ['refund needs its outcome confirmed', 'refunds need their outcome confirmed'],
    path: '/payments/refunds?needs_review=true',
  },
  {
    key: 'resumed_at_stripe',
    urgency: 'high',
    permission: 'subscriptions:read',
    table: stripeSubscriptions,
    where: () => [eq(stripeSubscriptions.status, 'handed_back')],
    words: ['subscription was resumed at Stripe', 'subscriptions were resumed at Stripe'],
    path: '/settings/stripe?status=handed_back',
  },
  {
    key: 'open_disputes',
    urgency: 'high',
    permission: 'payments:read',
    table: disputes,
    where: () => [eq(disputes.status, 'open')],
    words: ['payment is disputed', 'payments are disputed'],
    path: '/payments/disputes?status=open',
  },
  {
    key: 'failed_provider_events',
    urgency: 'medium',
    permission: 'payments:read',
    table: providerEvents,
    where: () => [eq(providerEvents.status, 'failed')],
    words: ['event from a provider could not be processed', 'events from providers could not be processed'],
    path: '/settings/providers/events?status=failed',
  },
  {
    key: 'disabled_webhooks',
    urgency: 'high',
    permission: 'developers:read',
    table: webhookEndpoints,
    where: () => [ne(webhookEndpoints.disabledReason, 'manual')],
    words: ['webhook endpoint was disabled for failing', 'webhook endpoints were disabled for failing'],
    path: '/developers/webhooks',
  },
  {
    key: 'invoices_awaiting_quantity',
    urgency: 'medium',
    permission: 'invoices:read',
    table: invoices,
    where: () => [isNotNull(invoices.nextQuantityRequestAt)],
    words: ['invoice is waiting for a quantity', 'invoices are waiting for a quantity'],
    path: '/invoices?status=awaiting_quantity',
  },
  {
    key: 'invoices_awaiting_approval',
    urgency: 'medium',
    permission: 'invoices:approve',
    table: invoices,
    where: () => [draftsWithApproval('pending')],
    words: ['invoice is waiting for approval', 'invoices are waiting for approval'],
    path: '/invoices?status=awaiting_approval',
  },
  {
    key: 'paused_charging',
    urgency: 'medium',
    permission: 'invoices:read',
    table: recurringInvoices,
    where: withChargingPaused,
    words: ['recurring invoice is no longer charged', 'recurring invoices are no longer charged'],
    path: '/recurring-invoices?status=charging_paused',
  },
  {
    key: 'overdue_invoices',
    urgency: 'medium',
    permission: 'invoices:read',
    table: invoices,
    where: ({ now }) => [
      eq(invoices.status, 'open'),
      eq(invoices.provisional, false),
      lt(invoices.dueAt, now),
    ],
    words: ['invoice is overdue', 'invoices are overdue'],
    path: '/invoices?status=overdue',
  },
  {
    key: 'past_due_subscriptions',
    urgency: 'medium',
    permission: 'subscriptions:read',
    table: subscriptions,
    where: () => [eq(subscriptions.status, 'past_due')],
    words: ['subscription is past due', 'subscriptions are past due'],
    path: '/subscriptions?status=past_due',
  },
  {
    key: 'suspended_subscriptions',
    urgency: 'medium',
    permission: 'subscriptions:read',
    table: subscriptions,
    where: () => [eq(subscriptions.status, 'suspended')],
    words: ['subscription is suspended for non-payment', 'subscriptions are suspended for non-payment'],
    path: '/subscriptions?status=suspended',
  },
  {
    key: 'failed_settlements',
    urgency: 'medium',
    permission: 'payments:read',
    table: settlements,
    where: () => [eq(settlements.status, 'failed')],
    words: ['payout failed', 'payouts failed'],
    path: '/payouts/settlements?status=failed',
  },
  {
    key: 'unread_comments',
    urgency: 'medium',
    permission: 'customers:read',
    table: sharedComments,
    where: () => [eq(sharedComments.unread, true)],
    words: ['comment on a shared link is unread', 'comments on shared links are unread'],
    path: '/shared-links?needs_attention=true',
  },
  {
    key: 'uploads_to_review',
    urgency: 'medium',
    permission: 'customers:read',
    table: sharedUploads,
    where: () => [eq(sharedUploads.status, 'submitted')],
    words: ['uploaded document needs reviewing', 'uploaded documents need reviewing'],
    path: '/shared-links?needs_attention=true',
  },
  {
    key: 'draft_invoices',
    urgency: 'low',
    permission: 'invoices:read',
    table: invoices,
    where: () => [
      eq(invoices.status, 'draft'),
      isNull(invoices.nextQuantityRequestAt),
      isNull(invoices.approval),
    ],
    words: ['draft invoice has not been issued', 'draft invoices have not been issued'],
    path: '/invoices?status=draft',
  },
  {
    key: 'unmatched_bank_lines',
    urgency: 'low',
    permission: 'books:read',
    table: bankLines,
    where: () => [eq(bankLines.status, 'unmatched')],
    words: ['bank line is unmatched', 'bank lines are unmatched'],
    path: '/reconciliation?status=unmatched',
  },
];

async function toTodo(ctx: Context, { key, urgency, table, where, words, path }: TodoSource): Promise<Todo> {
  const count = await ctx.db.$count(table, visible(ctx, table, ...where(ctx)));
  return { key, urgency, count, path, title: `${count.toLocaleString('en')} ${words[count === 1 ? 0 : 1]}` };
}

export const listTodos = defineOperation({
  name: 'todos.list',
  summary: 'List what is waiting for a person, most urgent first',
  kind: 'read',
  method: 'GET',
  path: '/todos',
  permission: 'environment:read',
  input: z.strictObject({}),
  output: z.object({ data: z.array(todoSchema) }),
  async run(ctx) {
    const readable = SOURCES.filter(({ permission }) => ctx.actor.permissions.has(permission));
    const todos = await Promise.all(readable.map((source) => toTodo(ctx, source)));
    return { data: todos.filter(({ count }) => count > 0) };
  },
});
