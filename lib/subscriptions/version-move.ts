// Moving one subscription from an older version of a plan, held as its base or as an add-on, to a newer one.
import { and, eq, isNull, lt, ne, type SQL, sql } from 'drizzle-orm';
import { type PlanVersion, planVersions } from '@/db/schema/catalog';
import type { Customer } from '@/db/schema/customers';
import { type Subscription, subscriptions } from '@/db/schema/subscriptions';
import { freshPeriod, sameCadence } from '@/lib/billing/periods';
import { loadTerms } from '@/lib/catalog/find';
import { invalidState } from '@/lib/core/errors';
import type { Selection } from '@/lib/core/pricing';
import { laterOf } from '@/lib/core/time';
import { ownerOf } from '@/lib/customers/find';
import { assertCurrency } from '@/lib/customers/save';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRows } from '@/lib/operation/rows';
import { commitTransition } from './commit';
import { type DraftTransition, draftTransition } from './draft';
import { subscriptionChangeScheduled } from './events';
import { assertStatus } from './find';
import { type VersionMoves, withMovedVersions } from './moved-versions';
import { announce } from './present';
import { saveSubscription } from './save';
import { assertEntitiesFit, checkSelection, type Target } from './selection';

export interface VersionMove {
  fromIds: string[];
  toId: string;
  timing: 'now' | 'period_end';
}

export interface PlannedMove {
  target: Target;
  versionMoves: VersionMoves;
  /** Null unless it moves now. */
  draft: DraftTransition | null;
}

/** Negotiated prices are a contract, which no bulk move touches. */
export async function describeMove(
  ctx: Context,
  to: PlanVersion,
  { timing, fromVersion }: { timing: VersionMove['timing']; fromVersion?: number | null },
): Promise<VersionMove> {
  const older = await findRows(
    ctx,
    planVersions,
    eq(planVersions.planId, to.planId),
    lt(planVersions.version, to.version),
    isNull(planVersions.negotiatedFor),
    fromVersion ? eq(planVersions.version, fromVersion) : undefined,
  );
  return { fromIds: older.map(({ id }) => id), toId: to.id, timing };
}

/** The subscriptions that a move concerns: those that hold an older version now, or would after renewing. */
export function leftBehind({ fromIds, timing }: VersionMove): SQL | undefined {
  if (fromIds.length === 0) return sql`false`;
  const held = sql`jsonb_build_object('planVersionId', ${subscriptions.planVersionId}, 'addons', ${subscriptions.addons})`;
  const selection = timing === 'now' ? held : sql`coalesce(${subscriptions.scheduledChange}, ${held})`;
  const holdsOlder = sql`exists (
    select from jsonb_path_query(${selection}, 'strict $.**.planVersionId') as version (id)
    where version.id #>> '{}' in ${fromIds})`;
  return and(ne(subscriptions.status, 'canceled'), holdsOlder);
}

async function retarget(
  ctx: Context,
  customer: Customer,
  selection: Selection,
  moves: VersionMoves,
): Promise<Target> {
  const target = await checkSelection(ctx, withMovedVersions(selection, moves));
  assertCurrency(customer, target.terms.plan.currency);
  return target;
}

function assertMovable(subscription: Subscription, { timing }: VersionMove): void {
  if (subscription.providerReference) throw invalidState('Its payment provider runs it.', 'Change it there.');
  if (timing === 'now') assertStatus(subscription, ['trialing', 'active', 'past_due'], 'be moved now');
  assertStatus(subscription, ['trialing', 'active', 'past_due', 'suspended', 'paused'], 'be moved');
  if (subscription.pendingInvoiceId)
    throw invalidState('A change is waiting for payment.', 'Move it afterwards.');
  if (timing === 'period_end' && subscription.cancelAtPeriodEnd) {
    throw invalidState('It ends with its period.', 'Reactivate it first.');
  }
}

/** Writes nothing, and refuses a subscription that cannot move. */
export async function planMove(
  ctx: Context,
  subscription: Subscription,
  move: VersionMove,
): Promise<PlannedMove> {
  assertMovable(subscription, move);
  const [customer, from] = await Promise.all([ownerOf(ctx, subscription), loadTerms(ctx, subscription)]);
  const versionMoves = Object.fromEntries(move.fromIds.map((id) => [id, move.toId]));
  const next = await retarget(ctx, customer, subscription.scheduledChange ?? subscription, versionMoves);
  await assertEntitiesFit(ctx, customer, next.terms, from);
  if (move.timing === 'period_end') return { target: next, versionMoves, draft: null };

  const target = await retarget(ctx, customer, subscription, versionMoves);
  await assertEntitiesFit(ctx, customer, target.terms, from);
  const at = laterOf(ctx.now, subscription.currentPeriodStart);
  const restarts = subscription.status !== 'trialing' && !sameCadence(from.plan, target.terms.plan);
  const period = restarts ? freshPeriod(subscription, target.terms.plan, at) : null;
  const request = { kind: 'change', at, target, period, creditsUnused: true } as const;
  return {
    target,
    versionMoves,
    draft: await draftTransition(ctx, customer, subscription, request, from),
  };
}

/** The customer did not ask for it, so it does not wait for payment: its invoice is collected like a renewal's. */
export async function applyMove(
  ctx: TransactionContext,
  locked: Subscription,
  planned: PlannedMove,
): Promise<void> {
  const { draft } = planned;
  const versionMoves = { ...locked.versionMoves, ...planned.versionMoves };
  const moved = draft ? (await commitTransition(ctx, draft)).subscription : locked;
  const subscription = await saveSubscription(ctx, moved, { versionMoves });
  if (!draft) await announce(ctx, subscription, subscriptionChangeScheduled);
}
