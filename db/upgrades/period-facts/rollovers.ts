// Release 1.0.0 kept only how much a window rolled over. This finds the grant that it became, and the rule.
import { type Allowance, allowanceOf } from '@/lib/billing/allowance';
import type { Rollover } from '@/lib/billing/grants';
import { addCalendar, type Cadence, cadenceOf } from '@/lib/billing/periods';
import { positionAt } from '@/lib/billing/position';
import { Decimal, ZERO } from '@/lib/core/decimal';
import { newId } from '@/lib/core/ids';
import { toIso } from '@/lib/core/time';
import { termsOf } from './catalog';
import { type Counter, windowStart } from './counters';
import type { OldGrant } from './old-shapes';
import type { PlacedPeriod, Span } from './timeline';
import type { Upgrading } from './upgrading';

interface EndedWindow {
  counter: Counter;
  period: PlacedPeriod;
  /** The one in which it ended. */
  span: Span;
}

/** A span names its plan only where the feature had a price. Otherwise today's terms are all that there is. */
function ruleOf(
  { catalog }: Upgrading,
  { counter: { feature }, period, span }: EndedWindow,
): Allowance['rollover'] {
  const plan = catalog.plans.get(span.meters[feature]?.pricing?.plan.versionId ?? '');
  const current = termsOf(catalog, period.subscription);
  const terms = plan && plan !== current.plan ? { plan, addons: [], quantities: {} } : current;
  return allowanceOf(terms, feature)?.rollover;
}

/** What a pause counts its expiry in. */
function cadenceAfter({ catalog }: Upgrading, { counter, period, span }: EndedWindow): Cadence | null {
  const billing = cadenceOf(termsOf(catalog, period.subscription).plan);
  const reset = span.meters[counter.feature]?.reset;
  if (reset === 'period') return billing;
  const follows = reset === billing.interval || (reset === 'month' && billing.interval === 'year');
  return follows && reset !== 'day' ? { interval: reset, intervalCount: 1 } : null;
}

function rolledInto(upgrading: Upgrading, window: EndedWindow, grant: OldGrant): Rollover {
  return {
    from: positionAt(grant.createdAt),
    limit: window.span.meters[window.counter.feature]?.limit ?? '0',
    max: ruleOf(upgrading, window)?.max ?? '0',
    expiresAt: toIso(grant.expiresAt),
    cadence: cadenceAfter(upgrading, window),
    grantId: grant.id,
  };
}

/** A period that ran its course under a rule may yet pass something on, if some of its usage is voided. */
function rolledNothing(
  upgrading: Upgrading,
  window: EndedWindow,
  next: PlacedPeriod | undefined,
): Rollover | null {
  const { counter, period, span } = window;
  const [rule, limit] = [ruleOf(upgrading, window), span.meters[counter.feature]?.limit];
  if (!rule || !limit || period.trial || !next?.spans[0]?.meters[counter.feature]) return null;

  const { catalog } = upgrading;
  const { timezone } = period.subscription;
  const cadence = cadenceOf(termsOf(catalog, period.subscription).plan);
  const { interval, intervalCount } = cadence;
  // Nothing rolls over from a period that a change cut short, and so gave a new anchor.
  if (next.spans[0].anchor.getTime() !== span.anchor.getTime()) return null;
  const expiresAt = rule.periods
    ? addCalendar(period.endsAt, rule.periods * intervalCount, interval, timezone)
    : null;
  const from = positionAt(period.endsAt);
  return { from, limit, max: rule.max, expiresAt: toIso(expiresAt), cadence, grantId: newId('grt') };
}

/** Sets `rollover` on the counters. */
export function addRollovers(upgrading: Upgrading, counters: Counter[], periods: PlacedPeriod[]): void {
  const unclaimed = new Set(upgrading.customer.grants.filter(({ source }) => source === 'rollover'));
  for (const counter of counters.filter(({ entity }) => entity === '')) {
    const own = periods.filter(({ subscription }) => counter.window.startsWith(`${subscription.id}/`));
    const ofPeriod = own.find(({ key }) => key === counter.window);
    const start = ofPeriod?.startsAt ?? windowStart(counter.window);
    if (!start) continue;

    const value = Decimal(counter.rolledOver);
    const grant = value.eq(ZERO)
      ? undefined
      : [...unclaimed].find(
          (one) => one.feature === counter.feature && one.createdAt > start && value.eq(one.value),
        );
    const period = ofPeriod ?? (grant && own.findLast(({ startsAt }) => startsAt < grant.createdAt));
    const span = period?.spans.findLast(({ startsAt }) => !grant || startsAt < grant.createdAt);
    if (!period || !span) continue;

    const window = { counter, period, span };
    const next = own.find(({ number }) => number === period.number + 1);
    counter.rollover = grant ? rolledInto(upgrading, window, grant) : rolledNothing(upgrading, window, next);
    if (grant) unclaimed.delete(grant);
  }
}
