import type { EventRow } from '@/db/schema/operations';
import type { OperatorPermission } from '@/lib/core/permissions';

/** The dashboard page that deals with an event. */
type Destination = (data: EventRow['data']) => string;

interface Topic {
  name: string;
  /** Who sees it. */
  permission: OperatorPermission;
  emailedByDefault: boolean;
  /** By event type. To notify members of another event, add it here. */
  events: Record<string, Destination>;
}

const page =
  (section: string, field = 'id'): Destination =>
  (data) =>
    `/${section}/${String(data[field])}`;

export const TOPICS = {
  failed_payments: {
    name: 'Failed payments and refunds',
    permission: 'payments:read',
    emailedByDefault: false,
    events: {
      'invoice.payment_failed': page('invoices'),
      'refund.failed': page('payments', 'payment'),
      'recurring_invoice.charging_paused': page('recurring-invoices'),
    },
  },
  payments_to_confirm: {
    name: 'Transfers, payments and refunds to confirm',
    permission: 'payments:write',
    emailedByDefault: false,
    events: {
      'payment.review_requested': page('payments'),
      'refund.review_requested': page('payments', 'payment'),
    },
  },
  disputes: {
    name: 'Disputes, and refunds beyond their payment',
    permission: 'payments:write',
    emailedByDefault: true,
    events: {
      'dispute.opened': page('payments', 'payment'),
      'dispute.won': page('payments', 'payment'),
      'dispute.lost': page('payments', 'payment'),
      'refund.exceeded_payment': page('payments', 'payment'),
    },
  },
  approvals: {
    name: 'Invoices waiting for approval',
    permission: 'invoices:approve',
    emailedByDefault: true,
    events: { 'invoice.submitted': page('invoices') },
  },
  drafts: {
    name: 'Drafts that were rejected or need a quantity',
    permission: 'invoices:write',
    emailedByDefault: false,
    events: { 'invoice.rejected': page('invoices'), 'invoice.quantity_requested': page('invoices') },
  },
  lost_subscriptions: {
    name: 'Cancellations and suspensions',
    permission: 'subscriptions:read',
    emailedByDefault: false,
    events: {
      'subscription.cancel_scheduled': page('subscriptions'),
      'subscription.canceled': page('subscriptions'),
      'subscription.suspended': page('subscriptions'),
    },
  },
  parked_customers: {
    name: 'Customers who could not be billed',
    permission: 'invoices:write',
    emailedByDefault: true,
    events: { 'customer.parked': page('customers') },
  },
  shared_links: {
    name: 'Comments and uploads on shared links',
    permission: 'customers:write',
    emailedByDefault: false,
    events: {
      'shared_comment.received': page('shared-links', 'link'),
      'shared_acknowledgement.received': page('shared-links', 'link'),
      'shared_upload.received': page('shared-links', 'link'),
    },
  },
  failed_payouts: {
    name: 'Failed payouts',
    permission: 'books:write',
    emailedByDefault: true,
    events: { 'settlement.failed': page('payouts/settlements') },
  },
  webhooks: {
    name: 'Disabled webhook endpoints',
    permission: 'developers:read',
    emailedByDefault: true,
    events: { 'webhook_endpoint.disabled': page('developers/webhooks') },
  },
} satisfies Record<string, Topic>;

export type TopicKey = keyof typeof TOPICS;

export const TOPIC_KEYS = Object.keys(TOPICS) as TopicKey[];

export function topicsFor(permissions: ReadonlySet<string>): TopicKey[] {
  return TOPIC_KEYS.filter((key) => permissions.has(TOPICS[key].permission));
}

export function isEmailed(topic: TopicKey, choices: Record<string, boolean> = {}): boolean {
  return choices[topic] ?? TOPICS[topic].emailedByDefault;
}

export function routeEvent({ type, data }: EventRow): { topic: TopicKey; path: string } | undefined {
  for (const topic of TOPIC_KEYS) {
    const { events }: Topic = TOPICS[topic];
    const path = events[type]?.(data);
    if (path) return { topic, path };
  }
  return undefined;
}
