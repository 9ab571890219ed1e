// Where each unit that a period served has gone.
import { type Decimal, sumDecimals } from '@/lib/core/decimal';
import { groupBy } from '@/lib/core/group-by';
import { sumAmounts } from '@/lib/core/money';
import { meterIn, openingTerms, type PeriodFacts, type SpendCap } from './facts';
import { type MeteredPeriod, usageInPeriod } from './period-usage';
import { inForceAt } from './position';
import type { SegmentUsage } from './segments';
import { rateUsage } from './usage-charges';

export const WAIVER_REASONS = ['trial', 'hard_limit', 'soft_limit', 'spend_cap'] as const;

type WaiverReason = (typeof WAIVER_REASONS)[number];

/** What was served and is not billed: units that had no price, or for a spend cap an amount. */
export interface Waiver {
  reason: WaiverReason;
  quantity: Decimal | null;
  amount: number | null;
}

/** `used` is the sum of the other three and of the waivers' quantities. */
export interface FeatureUsage {
  feature: string;
  name: string;
  used: Decimal;
  included: Decimal;
  covered: Decimal;
  overage: Decimal;
  waived: Waiver[];
}

function whyUnpriced(facts: PeriodFacts, feature: string, { segment }: SegmentUsage): WaiverReason {
  if (facts.trial) return 'trial';
  const terms = inForceAt(facts.terms, segment.from) ?? openingTerms(facts);
  return meterIn(terms, feature)?.overage === 'allow' ? 'soft_limit' : 'hard_limit';
}

const unpricedIn = ({ added, included, covered, overage }: SegmentUsage): Decimal =>
  added.minus(included).minus(covered).minus(overage);

export function accountForUsage(period: MeteredPeriod, spendCaps: SpendCap[]): FeatureUsage[] {
  const { facts } = period;
  const charges = rateUsage(period, spendCaps);
  const meters = new Map(facts.terms.flatMap((terms) => Object.entries(terms.meters)));

  return [...meters].map(([feature, { name }]) => {
    const usage = usageInPeriod(period, feature).flat();
    const total = (field: 'added' | 'included' | 'covered' | 'overage'): Decimal =>
      sumDecimals(usage.map((one) => one[field]));
    const unpriced = groupBy(
      usage.filter((one) => unpricedIn(one).gt(0)),
      (one) => whyUnpriced(facts, feature, one),
    );
    const waived = [...unpriced].map(([reason, own]): Waiver => ({
      reason,
      quantity: sumDecimals(own.map(unpricedIn)),
      amount: null,
    }));

    const capped = sumAmounts(
      charges.filter((charge) => charge.feature === feature).map((charge) => charge.waived),
    );
    if (capped > 0) waived.push({ reason: 'spend_cap', quantity: null, amount: capped });
    return {
      feature,
      name,
      used: total('added'),
      included: total('included'),
      covered: total('covered'),
      overage: total('overage'),
      waived,
    };
  });
}
