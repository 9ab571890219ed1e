// What a subscription's usage has cost so far in a period, for spend caps and early invoices.
import type { UsageSpan } from '@/db/schema/usage';
import type { RatedSpan } from '@/lib/billing/overage';
import { ratePeriod } from '@/lib/billing/usage-charges';
import { sumAmounts } from '@/lib/core/money';
import { addMilliseconds, MINUTE_MS } from '@/lib/core/time';
import { periodKeyOf } from '@/lib/core/usage';
import type { Counter } from './counters';
import { MAX_LEAD_MINUTES, type Placed } from './place';
import { openSpan, toRatedSpan } from './spans';
import { currentTenure } from './tenure';

export interface PeriodSpend {
  customer: string;
  spans: RatedSpan[];
  /** What its finished spans have been billed. */
  billed: number;
  counters: Counter[];
}

export function earlyInvoiceAmount({ account, meter }: Placed): number | undefined {
  return meter.tenure ? account.catalog.earlyInvoiceAmounts[meter.tenure.terms.plan.currency] : undefined;
}

/** What a cap waived outlasts the cap, to the end of any period that usage could be dated in by then. */
function mayHaveWaivers({ account, meter }: Placed): boolean {
  const { spendCap, spendCapRemovedAt } = account.customer;
  if (spendCap !== null) return true;
  if (spendCapRemovedAt === null) return false;
  const { start } = meter.period;
  return start === null || start <= addMilliseconds(spendCapRemovedAt, MAX_LEAD_MINUTES * MINUTE_MS);
}

export function needsSpend(placed: Placed): boolean {
  const { meter, request } = placed;
  if (!meter.allowance.pricing || meter.feature.type === 'entity') return false;
  return mayHaveWaivers(placed) || request.intent === 'correct' || earlyInvoiceAmount(placed) !== undefined;
}

/** Its counters are still to be read. */
export function periodOf({ account, meter, at }: Placed, lateSpans: UsageSpan[] = []): PeriodSpend {
  const { tenure, period } = meter;
  const holding = account.holdings.find(({ subscription }) => period.key.startsWith(subscription.id));
  const finished = (tenure?.holding.spans ?? lateSpans)
    .map(toRatedSpan)
    .filter(({ key }) => periodKeyOf(key) === period.key);
  const current = tenure ?? (holding && currentTenure(holding));
  const open =
    current?.period.key === period.key ? [openSpan(account, current, current.period.end ?? at)] : [];
  return {
    customer: account.customer.id,
    spans: [...finished, ...open],
    billed: sumAmounts(finished.flatMap((span) => Object.values(span.billed))),
    counters: [],
  };
}

export function spentIn({ spans, counters }: PeriodSpend): number {
  return sumAmounts(ratePeriod(spans, counters).map(({ amount }) => amount));
}
