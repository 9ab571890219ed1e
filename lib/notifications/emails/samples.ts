// Made-up facts, put through the same code that writes the real e-mails.
import { appUrl } from '@/lib/core/config';
import { addMilliseconds, DAY_MS, toIso } from '@/lib/core/time';
import {
  canceled,
  cardExpiring,
  planNotice,
  type SubscriptionFacts,
  suspended,
  usageWarning,
} from './account-emails';
import {
  actionRequired,
  type InvoiceFacts,
  invoiceIssued,
  paymentFailed,
  paymentInstructions,
  receipt,
  refund,
  requestPayment,
} from './invoice-emails';
import type { ListedInvoice } from './invoice-table';
import type { EmailKind } from './kinds';
import type { CustomerEmail, Writer } from './compose';

const AMOUNT = 4900;

export function sampleEmail(writer: Writer, kind: EmailKind, now: Date): CustomerEmail {
  const inDays = (days: number): string => toIso(addMilliseconds(now, days * DAY_MS));
  const invoice: InvoiceFacts = {
    id: 'inv_sample',
    number: 'INV-000042',
    currency: 'USD',
    total: AMOUNT,
    amount_due: AMOUNT,
    amount_due_now: AMOUNT,
    due_at: inDays(30),
    next_collection_at: inDays(1),
    payment_url: appUrl('/pay/invoice/sample'),
    purchase_order: null,
    transfer_reference: 'RF0000000000',
    security_answer: null,
  };
  const paid: InvoiceFacts & ListedInvoice = {
    ...invoice,
    status: 'paid',
    lines: [
      {
        type: 'plan',
        description: 'Pro',
        feature: null,
        amount: AMOUNT,
        discount: 0,
        period_start: inDays(0),
        period_end: inDays(30),
      },
    ],
    subtotal: AMOUNT,
    discount_total: 0,
    discount_name: null,
    taxes: [],
    carried_in: 0,
    carried_out: 0,
    credit_applied: 0,
    amount_paid: AMOUNT,
    amount_due: 0,
    amount_refunded: 0,
  };
  const subscription: SubscriptionFacts = {
    plan_name: 'Pro',
    currency: 'USD',
    recurring_amount: AMOUNT,
    interval: 'month',
    interval_count: 1,
    current_period_end: inDays(7),
    trial_end: inDays(3),
    ended_at: null,
    payment_url: invoice.payment_url,
    scheduled_change: null,
  };
  const samples: Record<EmailKind, () => CustomerEmail> = {
    invoice_issued: () => invoiceIssued(writer, invoice),
    payment_instructions: () => paymentInstructions(writer, invoice, AMOUNT),
    payment_link: () => requestPayment(writer, 'payment_link', invoice),
    receipt: () =>
      receipt(writer, paid, { amount: AMOUNT, excess: 0, at: inDays(0), card: 'Visa •••• 4242' }),
    payment_failed: () => paymentFailed(writer, invoice),
    action_required: () => actionRequired(writer, invoice),
    overdue_reminder: () => requestPayment(writer, 'overdue_reminder', { ...invoice, due_at: inDays(-3) }),
    refund: () => refund(writer, invoice, AMOUNT, null),
    trial_ending: () => planNotice(writer, 'trial_ending', subscription),
    renewal_coming: () =>
      planNotice(writer, 'renewal_coming', {
        ...subscription,
        interval: 'year',
        recurring_amount: 10 * AMOUNT,
      }),
    plan_changed: () => planNotice(writer, 'plan_changed', subscription),
    canceled: () => canceled(writer, subscription),
    suspended: () => suspended(writer, subscription),
    card_expiring: () => cardExpiring(writer, '4242'),
    usage_warning: () =>
      usageWarning(writer, { name: 'API calls', overage: 'block', threshold: 80, used: 8000, limit: 10_000 }),
  };
  return samples[kind]();
}
