import { type Subscription, subscriptions } from '@/db/schema/subscriptions';
import { overrides } from '@/db/schema/usage';
import { allowanceOf } from '@/lib/billing/allowance';
import type { Position } from '@/lib/billing/position';
import { loadTerms } from '@/lib/catalog/find';
import { sumDecimals } from '@/lib/core/decimal';
import type { Context } from '@/lib/operation/context';
import { rowsWith } from '@/lib/operation/rows';
import { isLive } from './customer-state';
import { overrideAt } from './meter';

/** A subscription's own limit, with what the customer's others add to it and any override. Null is unlimited. */
export async function limitFromAllSources(
  ctx: Context,
  { id, customerId }: Subscription,
  feature: string,
  own: string | null,
  position: Position,
): Promise<string | null> {
  const [theirs, theirOverrides] = await Promise.all([
    rowsWith(ctx, subscriptions, 'customerId', customerId),
    rowsWith(ctx, overrides, 'customerId', customerId),
  ]);
  const included = overrideAt(
    theirOverrides.find((override) => override.feature === feature),
    position,
  )?.included;
  if (included !== undefined) return included === 'unlimited' ? null : included;

  const others = await Promise.all(
    theirs.filter((other) => other.id !== id && isLive(other)).map((other) => loadTerms(ctx, other)),
  );
  const limits = [
    own,
    ...others.flatMap((terms) => allowanceOf(terms, feature) ?? []).map(({ limit }) => limit),
  ];
  return limits.every((limit) => limit !== null) ? sumDecimals(limits).toString() : null;
}
