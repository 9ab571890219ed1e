import { type Fact, factsOf } from '@/lib/core/wording';
import type { SubscriptionView } from '@/lib/subscriptions/schemas';
import type { UsageNotice } from '@/lib/usage/schemas';
import { compose, type CustomerEmail, type Writer } from './compose';

export type SubscriptionFacts = Pick<
  SubscriptionView,
  | 'plan_name'
  | 'currency'
  | 'recurring_amount'
  | 'interval'
  | 'interval_count'
  | 'current_period_end'
  | 'trial_end'
  | 'ended_at'
  | 'payment_url'
  | 'scheduled_change'
>;

type Priced = Pick<SubscriptionFacts, 'plan_name' | 'recurring_amount' | 'interval' | 'interval_count'>;

function priceFacts({ t, money }: Writer, plan: Priced, currency: string): Fact[] {
  const price = t(`every.${plan.interval}`, {
    amount: money(plan.recurring_amount, currency),
    count: plan.interval_count,
  });
  return factsOf(t, { 'fact.plan': plan.plan_name, 'fact.price': price });
}

/** A reminder names the plan that will be billed, which a scheduled change may replace. */
export function planNotice(
  writer: Writer,
  kind: 'trial_ending' | 'renewal_coming' | 'plan_changed',
  subscription: SubscriptionFacts,
): CustomerEmail {
  const billed = (kind !== 'plan_changed' && subscription.scheduled_change) || subscription;
  const when = (kind === 'trial_ending' && subscription.trial_end) || subscription.current_period_end;
  return compose(writer, kind, {
    values: { plan: subscription.plan_name, date: writer.date(when) },
    more: ['beforeTax'],
    facts: priceFacts(writer, billed, subscription.currency),
    action: { key: 'manage', url: writer.portalUrl },
  });
}

export function canceled(
  writer: Writer,
  { plan_name: plan, ended_at: endedAt, current_period_end: periodEnd }: SubscriptionFacts,
): CustomerEmail {
  return compose(writer, 'canceled', {
    wording: endedAt ? 'ended' : 'canceled',
    values: { plan, date: writer.date(endedAt ?? periodEnd) },
    action: { key: 'account', url: writer.portalUrl },
  });
}

export function suspended(
  writer: Writer,
  { plan_name: plan, payment_url: url }: SubscriptionFacts,
): CustomerEmail {
  return compose(writer, 'suspended', {
    values: { plan },
    action: { key: 'pay', url: url ?? writer.portalUrl },
  });
}

export function cardExpiring(writer: Writer, last4: string): CustomerEmail {
  return compose(writer, 'card_expiring', {
    values: { last4 },
    action: { key: 'updateCard', url: writer.portalUrl },
  });
}

interface Warning extends Pick<UsageNotice, 'name' | 'overage'> {
  threshold: number;
  used: number;
  limit: number;
}

export function usageWarning(
  writer: Writer,
  { name, overage, threshold, used, limit }: Warning,
): CustomerEmail {
  const { number, percent } = writer;
  return compose(writer, 'usage_warning', {
    values: { feature: name, percent: percent(threshold), used: number(used), limit: number(limit) },
    more: [`usage_warning.${overage}`],
    action: { key: 'viewUsage', url: writer.portalUrl },
  });
}
