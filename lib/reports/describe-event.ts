import { z } from 'zod';
import type { EventRow } from '@/db/schema/operations';
import { formatMoney } from '@/lib/core/money';

// An event keeps its object as it was then, in whatever shape that version had, so every fact is optional.
const text = z.string().optional().catch(undefined);
const amount = z.number().optional().catch(undefined);
const factsSchema = z.object({
  currency: text,
  number: text,
  name: text,
  email: text,
  plan: text,
  plan_name: text,
  feature: text,
  threshold: amount,
  value: amount,
  brand: text,
  last4: text,
  quantity_key: text,
  approval: z.object({ reason: text }).optional().catch(undefined),
  cancel_reason: text,
  scheduled_change: z.object({ plan_name: z.string() }).optional().catch(undefined),
  recurring_amount: amount,
  status: text,
  failure_message: text,
  amount,
  total: amount,
  amount_due: amount,
  beyond_payment: amount,
});

type Facts = z.output<typeof factsSchema>;

function sum({ currency }: Facts, minor: number | undefined): string {
  return currency && minor !== undefined ? formatMoney(minor, currency) : 'an unknown amount';
}

const invoice = ({ number }: Facts): string => (number ? `Invoice ${number}` : 'A draft invoice');
const plan = (facts: Facts): string => facts.plan_name ?? facts.plan ?? 'a plan';
const payment = (facts: Facts): string => `A payment of ${sum(facts, facts.amount)}`;
const subscription = (facts: Facts): string => `The subscription to ${plan(facts)}`;
const method = ({ brand, last4 }: Facts): string =>
  last4 ? `The ${brand ?? 'payment method'} ending in ${last4}` : 'A payment method';
const contact = ({ name, email }: Facts): string => name ?? email ?? 'Someone';
const because = (reason: string | undefined): string => (reason ? `: ${reason.replace(/\.$/, '')}` : '');

const SENTENCES: Record<string, (facts: Facts) => string> = {
  'customer.created': () => 'The customer was created',
  'customer.updated': () => "The customer's details changed",
  'customer.parked': () => 'Billing failed for this customer, and will be tried again',
  'customer.deleted': () => 'The customer was moved to the bin',
  'customer.restored': () => 'The customer was restored from the bin',
  'customer.erased': () => "The customer's personal data was erased",
  'contact.created': (facts) => `${contact(facts)} was added as a contact`,
  'contact.updated': (facts) => `The contact ${contact(facts)} was changed`,
  'contact.deleted': (facts) => `The contact ${contact(facts)} was moved to the bin`,
  'contact.restored': (facts) => `The contact ${contact(facts)} was restored from the bin`,
  'split.created': () => 'A payment was split among recipients',
  'split.undone': () => 'The split of a payment was undone',
  'hold.created': (facts) => `${sum(facts, facts.amount)} was held in escrow`,
  'hold.released': (facts) => `Money was released from a hold of ${sum(facts, facts.amount)}`,
  'shared_comment.received': () => 'A visitor commented on a shared link',
  'shared_acknowledgement.received': ({ name }) => `${name} acknowledged a document on a shared link`,
  'shared_upload.received': () => 'A visitor uploaded a document to a shared link',
  'shared_upload.reviewed': ({ status }) => `An uploaded document was marked as ${status?.replace('_', ' ')}`,
  'usage.threshold_reached': ({ name, threshold }) => `${name} reached ${threshold}% of its limit`,
  'usage.refused': ({ name }) => `A request for ${name} was refused`,
  'usage.corrected': ({ feature }) => `Usage of ${feature} was corrected`,
  'entity.added': ({ name, feature }) => `${name ?? 'One'} was added to ${feature}`,
  'entity.updated': ({ name, feature }) => `The details of ${name ?? 'one'} in ${feature} changed`,
  'entity.removed': ({ name, feature }) => `${name ?? 'One'} was removed from ${feature}`,
  'grant.created': ({ value, feature }) => `${value} ${feature} were granted`,
  'grant.expired': ({ feature }) => `A grant of ${feature} expired`,
  'override.updated': ({ feature }) => `The override of ${feature} changed`,
  'invoice.created': (facts) => `An invoice for ${sum(facts, facts.total)} was drafted`,
  'invoice.updated': (facts) => `A draft invoice was edited, and comes to ${sum(facts, facts.total)}`,
  'invoice.deleted': (facts) => `A draft invoice for ${sum(facts, facts.total)} was moved to the bin`,
  'invoice.restored': (facts) => `A draft invoice for ${sum(facts, facts.total)} was restored from the bin`,
  'invoice.finalized': (facts) => `${invoice(facts)} was issued for ${sum(facts, facts.total)}`,
  'invoice.submitted': (facts) => `An invoice for ${sum(facts, facts.total)} was submitted for approval`,
  'invoice.approved': (facts) =>
    `An invoice for ${sum(facts, facts.total)} was approved${because(facts.approval?.reason)}`,
  'invoice.rejected': (facts) =>
    `An invoice for ${sum(facts, facts.total)} was rejected${because(facts.approval?.reason)}`,
  'invoice.quantity_requested': (facts) =>
    `A recurring invoice asked for its quantity of ${facts.quantity_key}`,
  'invoice.quantity_supplied': () => 'A quantity was supplied for a recurring invoice',
  'invoice.sent': (facts) => `${invoice(facts)} was sent to the customer`,
  'invoice.rescheduled': (facts) => `${invoice(facts)} was given a new schedule of instalments`,
  'recurring_invoice.charging_paused': (facts) =>
    `"${facts.name}" is no longer charged automatically, after repeated failures`,
  'invoice.paid': (facts) => `${invoice(facts)} was paid`,
  'invoice.payment_failed': (facts) =>
    `${invoice(facts)} could not be collected, with ${sum(facts, facts.amount_due)} due`,
  'invoice.action_required': (facts) => `${invoice(facts)} is waiting for the customer to confirm the charge`,
  'invoice.reminded': (facts) =>
    `${invoice(facts)} was still unpaid, with ${sum(facts, facts.amount_due)} due`,
  'invoice.voided': (facts) => `${invoice(facts)} was voided`,
  'invoice.written_off': (facts) => `${invoice(facts)} was written off`,
  'credit_note.issued': (facts) => `Credit note ${facts.number} was issued for ${sum(facts, facts.total)}`,
  'payment.succeeded': (facts) => `${payment(facts)} was received`,
  'payment.failed': (facts) => `${payment(facts)} failed${because(facts.failure_message)}`,
  'payment.review_requested': (facts) => `${payment(facts)} needs its outcome confirmed by a person`,
  'payment.authorized': (facts) => `${payment(facts)} was authorised`,
  'payment.reversed': (facts) => `${payment(facts)} was reversed, as its bank line was unmatched`,
  'dispute.opened': (facts) => `${sum(facts, facts.amount)} was disputed`,
  'dispute.won': (facts) => `A dispute over ${sum(facts, facts.amount)} was won`,
  'dispute.lost': (facts) => `A dispute over ${sum(facts, facts.amount)} was lost`,
  'checkout_session.succeeded': () => 'A checkout was completed',
  'checkout_session.failed': () => 'A checkout closed after a failed payment',
  'checkout_session.expired': () => 'A checkout expired',
  'refund.succeeded': (facts) => `${sum(facts, facts.amount)} was refunded`,
  'refund.exceeded_payment': (facts) =>
    `A refund at the provider paid back ${sum(facts, facts.beyond_payment)} more than was left of its payment`,
  'refund.review_requested': (facts) =>
    `A refund of ${sum(facts, facts.amount)} needs its outcome confirmed by a person`,
  'refund.failed': (facts) =>
    `A refund of ${sum(facts, facts.amount)} failed${because(facts.failure_message)}`,
  'payment_method.saved': (facts) => `${method(facts)} was saved`,
  'payment_method.removed': (facts) => `${method(facts)} was removed`,
  'payment_method.expiry_warned': (facts) => `${method(facts)} is about to expire`,
  'subscription.created': (facts) => `A subscription to ${plan(facts)} was created`,
  'subscription.started': (facts) =>
    facts.status === 'trialing' ? `A trial of ${plan(facts)} began` : `${subscription(facts)} began`,
  'subscription.renewed': (facts) => `${subscription(facts)} renewed`,
  'subscription.changed': (facts) =>
    `The subscription changed, and is now ${plan(facts)} at ${sum(facts, facts.recurring_amount)} a period`,
  'subscription.change_scheduled': (facts) =>
    `A change to ${facts.scheduled_change?.plan_name ?? plan(facts)} was set for the end of the period`,
  'subscription.updated': (facts) => `${subscription(facts)} was edited`,
  'subscription.trial_reminded': (facts) => `The trial of ${plan(facts)} is about to end`,
  'subscription.trial_ended': (facts) => `The trial of ${plan(facts)} ended`,
  'subscription.renewal_reminded': (facts) => `${subscription(facts)} is about to renew`,
  'subscription.fell_past_due': (facts) => `${subscription(facts)} fell past due`,
  'subscription.suspended': (facts) => `${subscription(facts)} was suspended for non-payment`,
  'subscription.recovered': (facts) => `${subscription(facts)} is paid up again`,
  'subscription.paused': (facts) => `${subscription(facts)} was paused`,
  'subscription.resumed': (facts) => `${subscription(facts)} was resumed`,
  'subscription.cancel_scheduled': (facts) =>
    `${subscription(facts)} was set to end with its period${because(facts.cancel_reason)}`,
  'subscription.reactivated': (facts) => `The cancellation of ${plan(facts)} was undone`,
  'subscription.canceled': (facts) => `${subscription(facts)} ended${because(facts.cancel_reason)}`,
};

/** For a type with no sentence of its own: `entity.added` is "Entity added". */
function fromType(type: string, facts: Facts): string {
  const words = type.replace(/[._]/g, ' ');
  const subject = facts.number ?? facts.plan_name ?? facts.name ?? facts.feature;
  return `${words.charAt(0).toUpperCase()}${words.slice(1)}${subject ? `: ${subject}` : ''}`;
}

export function describeEvent({ type, data }: Pick<EventRow, 'type' | 'data'>): string {
  const facts = factsSchema.parse(data);
  return `${SENTENCES[type]?.(facts) ?? fromType(type, facts)}.`;
}
