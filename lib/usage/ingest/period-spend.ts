// What a subscription's usage has cost so far in a period, for spend caps and early invoices.
import type { UsageSpan } from '@/db/schema/usage';
import type { RatedSpan } from '@/lib/billing/overage';
import { ratePeriod } from '@/lib/billing/usage-charges';
import { sumAmounts } from '@/lib/core/money';
import { addMilliseconds, MINUTE_MS } from '@/lib/core/time';
import { periodKeyOf } from '@/lib/core/usage';
import type { Counter } from '../counters';
import { MAX_LEAD_MINUTES, type ResolvedUsage } from './resolve';
import { openSpan, toRatedSpan } from '../spans';
import { currentTerms } from '../entitlements/terms-in-force';

export interface PeriodSpend {
  customer: string;
  spans: RatedSpan[];
  /** What its finished spans have been billed. */
  billed: number;
  counters: Counter[];
}

export function earlyInvoiceAmount({ state, meter }: ResolvedUsage): number | undefined {
  return meter.inForce ? state.catalog.earlyInvoiceAmounts[meter.inForce.terms.plan.currency] : undefined;
}

/** What a cap waived outlasts the cap, to the end of any period that usage could be dated in by then. */
function mayHaveWaivers({ state, meter }: ResolvedUsage): boolean {
  const { spendCap, spendCapRemovedAt } = state.customer;
  if (spendCap !== null) return true;
  if (spendCapRemovedAt === null) return false;
  const { start } = meter.period;
  return start === null || start <= addMilliseconds(spendCapRemovedAt, MAX_LEAD_MINUTES * MINUTE_MS);
}

export function needsSpend(usage: ResolvedUsage): boolean {
  const { meter, request } = usage;
  if (!meter.allowance.pricing || meter.feature.type === 'entity') return false;
  return mayHaveWaivers(usage) || request.intent === 'correct' || earlyInvoiceAmount(usage) !== undefined;
}

/** Its counters are still to be read. */
export function periodOf({ state, meter, at }: ResolvedUsage, lateSpans: UsageSpan[] = []): PeriodSpend {
  const { inForce, period } = meter;
  const active = state.activeSubscriptions.find(({ subscription }) => period.key.startsWith(subscription.id));
  const finished = (inForce?.active.spans ?? lateSpans)
    .map(toRatedSpan)
    .filter(({ key }) => periodKeyOf(key) === period.key);
  const current = inForce ?? (active && currentTerms(active));
  const open = current?.period.key === period.key ? [openSpan(state, current, current.period.end ?? at)] : [];
  return {
    customer: state.customer.id,
    spans: [...finished, ...open],
    billed: sumAmounts(finished.flatMap((span) => Object.values(span.billed))),
    counters: [],
  };
}

export function spentIn({ spans, counters }: PeriodSpend): number {
  return sumAmounts(ratePeriod(spans, counters).map(({ amount }) => amount));
}
