// A request's entitlement, from its meter and what the worksheet knows of its counter.
import { allowanceOf } from '@/lib/billing/allowance';
import type { Entitlement, Refusal } from '@/lib/billing/entitlements';
import { Decimal, maxDecimal, minDecimal, sumDecimals, ZERO } from '@/lib/core/decimal';
import type { Account } from './account';
import { balanceKey } from './facts';
import type { GrantBalance } from './grants';
import type { Meter } from './meter';
import { isCounted, type Placed } from './place';
import type { Worksheet } from './worksheet';

export function balanceOf({ balances }: Worksheet, { account, counter }: Placed): GrantBalance | undefined {
  return account.usesCredits ? balances.get(balanceKey(counter.customer, counter.feature)) : undefined;
}

export function heldFor({ holds }: Worksheet, { account, counter }: Placed): Decimal {
  const all = account.usesCredits ? holds.get(balanceKey(counter.customer, counter.feature)) : undefined;
  if (!all) return ZERO;
  return sumDecimals(
    all.filter(({ entity }) => counter.entity === '' || entity === counter.entity).map(({ units }) => units),
  );
}

/** What is left of the window's own allowance: negative in overage, and null if it is unlimited. */
export function ownRoom({ meter, counter }: Placed): Decimal | null {
  if (!meter.limit) return null;
  const room = meter.limit.minus(counter.used);
  return counter.covered === ZERO && counter.rolledOver === ZERO
    ? room
    : room.plus(counter.covered).minus(counter.rolledOver);
}

/** How many more entities a scheduled change would still allow. Null where it sets no hard limit. */
export function roomAfterChange(account: Account, { tenure, feature }: Meter): Decimal | null {
  if (!tenure || tenure.terms === tenure.holding.nextTerms) return null;
  if (account.overrides.some((override) => override.feature === feature.key && !override.expiresAt))
    return null;
  const next = allowanceOf(tenure.holding.nextTerms, feature.key);
  if (next && (next.overage !== 'block' || next.limit === null)) return null;
  return maxDecimal(Decimal(next?.limit ?? 0).minus(account.entities.get(feature.key)?.active ?? 0), 0);
}

type Amounts = Pick<Entitlement<Decimal>, 'limit' | 'used' | 'remaining'>;

export function entityAmounts(account: Account, meter: Meter): Amounts {
  const held = account.entities.get(meter.feature.key);
  const used = Decimal((held?.active ?? 0) + (held?.pendingRemoval ?? 0));
  const [now, later] = [
    meter.limit && maxDecimal(meter.limit.minus(used), 0),
    roomAfterChange(account, meter),
  ];
  return { limit: meter.limit, used, remaining: now && later ? minDecimal(now, later) : (now ?? later) };
}

function counterAmounts(sheet: Worksheet, placed: Placed): Amounts {
  const room = ownRoom(placed);
  let remaining = room?.lt(ZERO) ? ZERO : room;
  if (remaining && placed.account.usesCredits) {
    const credits = balanceOf(sheet, placed)?.available() ?? ZERO;
    remaining = maxDecimal(remaining.plus(credits).minus(heldFor(sheet, placed)), ZERO);
  }
  return { limit: placed.meter.limit, used: placed.counter.used, remaining };
}

function refusalOf(sheet: Worksheet, placed: Placed): Refusal | null {
  const { refusal } = placed.meter;
  if (!refusal) return sheet.entityStatuses.get(placed) === 'pending_removal' ? 'feature_missing' : null;
  // Grants can be spent without a plan that includes their feature.
  const hasCredits = placed.counter.covered.gt(ZERO) || balanceOf(sheet, placed)?.available().gt(ZERO);
  return refusal === 'feature_missing' && hasCredits ? null : refusal;
}

export function toEntitlement(
  meter: Meter,
  amounts: Amounts,
  refusal = meter.refusal,
  named = meter.feature,
  messages?: Entitlement['messages'],
): Entitlement<Decimal> {
  const { allowance } = meter;
  return {
    feature: named.key,
    name: named.name,
    type: meter.feature.type,
    refusal,
    value: allowance.value,
    overage: allowance.overage,
    limit: amounts.limit,
    used: amounts.used,
    remaining: amounts.remaining,
    granted_by: allowance.grantedBy,
    resets_at: meter.resetsAt,
    messages,
  };
}

const UNCOUNTED: Amounts = { limit: null, used: ZERO, remaining: null };

export function entitlementOf(sheet: Worksheet, placed: Placed): Entitlement<Decimal> {
  const { account, meter, feature } = placed;
  const uncounted = feature.type === 'entity' ? entityAmounts(account, meter) : UNCOUNTED;
  const amounts = isCounted(feature) ? counterAmounts(sheet, placed) : uncounted;
  return toEntitlement(meter, amounts, refusalOf(sheet, placed), feature, account.messages);
}
