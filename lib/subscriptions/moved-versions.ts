import type { Subscription } from '@/db/schema/subscriptions';
import { versionIdsOf } from '@/lib/catalog/find';
import type { Selection } from '@/lib/core/pricing';

export type VersionMoves = Subscription['versionMoves'];

export function holdsMovedVersion(selection: Selection, moves: VersionMoves): boolean {
  return versionIdsOf(selection).some((id) => id in moves);
}

export function withMovedVersions(
  { planVersionId, quantities, addons }: Selection,
  moves: VersionMoves,
): Selection {
  const newer = (id: string): string => moves[id] ?? id;
  return {
    planVersionId: newer(planVersionId),
    quantities,
    addons: addons.map((addon) => ({ ...addon, planVersionId: newer(addon.planVersionId) })),
  };
}

/** A move to a new version stays scheduled, so that adding a seat or undoing a cancellation dodges no new price. */
export function scheduleAfterMoves(subscription: Subscription): Selection | null {
  const { scheduledChange, versionMoves, cancelAtPeriodEnd, status } = subscription;
  const next = scheduledChange ?? subscription;
  const renews = !cancelAtPeriodEnd && status !== 'canceled';
  return renews && holdsMovedVersion(next, versionMoves)
    ? withMovedVersions(next, versionMoves)
    : scheduledChange;
}
