// Decides each request of a batch in turn. It changes only the batch; `save.ts` writes that.
import type { UsageEvent } from '@/db/schema/usage';
import {
  type Decision,
  type Entitlement,
  isAllowed,
  type Reason,
  reasonFor,
  toDecision,
} from '@/lib/billing/entitlements';
import { type Decimal, sumDecimals, ZERO } from '@/lib/core/decimal';
import { AppError, isAppError, notFound } from '@/lib/core/errors';
import { newId } from '@/lib/core/ids';
import { drawOnGrants, needsReallocation, withDraws } from '../credits/draws';
import {
  crossedThresholds,
  isKnownNotice,
  type Notice,
  noticeId,
  refusalNotice,
  thresholdNotice,
} from '../entitlements/notices';
import { consumedBy, entitlementOf, roomAfterChange } from '../entitlements/remaining';
import { suggestPlan } from '../entitlements/suggest-plan';
import { catchRefusal, type UsageBatch } from './batch';
import { eventKey } from './batch-reads';
import { assertBillable, correctSegments, deltaOf, placeMember, segmentAfter } from './move-counter';
import type { UsageAnswer, UsageOutcome } from './request';
import { isCounted, type ResolvedUsage } from './resolve';
import { wouldPassCap } from './spend-cap';

const RECORDED: UsageAnswer = { decision: null, duplicate: false };

function kindOf({ request }: ResolvedUsage): UsageEvent['kind'] {
  if (request.voids) return 'void';
  return request.mode === 'set' ? 'set' : 'use';
}

function note({ writes }: UsageBatch, notice: Notice): void {
  if (!isKnownNotice(notice)) writes.notices.set(noticeId(notice), notice);
}

function checkEntity(batch: UsageBatch, usage: ResolvedUsage): void {
  const { entity, intent } = usage.request;
  if (entity === undefined || intent === 'correct') return;
  const status = batch.entityStatuses.get(usage);
  const isPresent = intent === 'check' || intent === 'track';
  if (!status || (status === 'removed' && isPresent)) throw notFound('entity', entity, 'entity');
}

function isDuplicate(batch: UsageBatch, usage: ResolvedUsage): boolean {
  const { id, entity = null } = usage.request;
  const known = id === undefined ? undefined : batch.knownEvents.get(eventKey(usage, id));
  if (!known) return false;
  if (usage.value.eq(known.value) && known.entity === entity && known.kind === kindOf(usage)) return true;
  throw new AppError('id_conflict', `The event "${id}" was already sent with another value or entity.`, {
    param: 'id',
  });
}

function judge(batch: UsageBatch, usage: ResolvedUsage, entitlement: Entitlement, delta: Decimal): Reason {
  const reason = reasonFor(entitlement, delta);
  if (reason !== 'overage_allowed') return reason;
  if (usage.feature.type === 'entity')
    return roomAfterChange(usage.state, usage.meter)?.lt(delta) ? 'limit_reached' : reason;
  return wouldPassCap(batch, usage, delta) ? 'spend_cap_reached' : reason;
}

function considerTopUp(batch: UsageBatch, usage: ResolvedUsage): void {
  const topUp = usage.state.topUps.find(({ feature }) => feature === usage.counter.feature);
  if (!topUp || usage.isOutOfOrder) return;
  if (entitlementOf(batch, usage).remaining?.lt(topUp.threshold)) batch.writes.topUps.add(topUp.id);
}

function refuse(
  batch: UsageBatch,
  usage: ResolvedUsage,
  entitlement: Entitlement<Decimal>,
  reason: Reason,
  delta: Decimal,
): Decision {
  const { state, meter, counter, request } = usage;
  const needed = (isCounted(meter.feature) ? consumedBy(counter, meter) : entitlement.used).plus(delta);
  const isAboutPlan = reason === 'limit_reached' || reason === 'feature_missing';
  const decision = toDecision(entitlement, reason, isAboutPlan ? suggestPlan(state, meter, needed) : null);
  note(
    batch,
    refusalNotice(
      entitlement,
      decision,
      { customer: counter.customer, entity: request.entity ?? null },
      batch.now,
    ),
  );
  if (isAboutPlan) considerTopUp(batch, usage);
  return decision;
}

function noteConsequences(batch: UsageBatch, usage: ResolvedUsage, usedBefore: Decimal): void {
  const { meter, counter } = usage;
  if (batch.spend.has(meter.period.key)) batch.writes.charged.set(meter.period.key, usage);

  const isOver = meter.inForce
    ? !meter.inForce.current && usage.at < usage.state.closedUntil
    : meter.window.end && meter.window.end <= batch.now;
  if (meter.refusal || isOver) return;
  for (const threshold of crossedThresholds(meter, usedBefore, counter.used)) {
    const subject = { customer: counter.customer, entity: counter.entity || null };
    note(batch, thresholdNotice(meter, entitlementOf(batch, usage), subject, threshold));
  }
}

function record(batch: UsageBatch, usage: ResolvedUsage, delta: Decimal): void {
  assertBillable(usage, delta);
  const { request, counter, meter, at } = usage;
  const [id, kind, usedBefore] = [request.id ?? newId('use'), kindOf(usage), counter.used];
  const reallocates = needsReallocation(batch, usage);

  const draws = request.intent === 'correct' ? [] : drawOnGrants(batch, usage, delta, id);
  const covered = draws.length > 0 ? sumDecimals(draws.map(({ units }) => units)) : ZERO;
  if (request.intent === 'correct') correctSegments(usage, delta, batch.now);
  else counter.segments[meter.segmentKey] = withDraws(segmentAfter(usage, delta, batch.now), draws);
  if (usage.member !== null) placeMember(batch, usage);
  if (usage.isOutOfOrder) counter.paidEarlier = null;

  counter.used = counter.used.plus(delta);
  if (covered !== ZERO) counter.covered = counter.covered.plus(covered);
  counter.eventCount += 1;
  if (meter.feature.aggregation === 'last' && !request.voids)
    counter.lastAt = Math.max(counter.lastAt ?? 0, at.getTime());

  if (request.id !== undefined)
    batch.knownEvents.set(eventKey(usage, id), {
      kind,
      value: request.value,
      entity: request.entity ?? null,
    });
  const event = { usage, id, kind, delta, covered, sequence: counter.eventCount };
  batch.writes.counters.add(counter);
  batch.writes.events.push(event);
  if (reallocates) batch.writes.reallocated.push(event);
  noteConsequences(batch, usage, usedBefore);
  considerTopUp(batch, usage);
}

function decideOne(batch: UsageBatch, usage: ResolvedUsage): UsageAnswer {
  const { intent } = usage.request;
  const isSilent = intent === 'report' || intent === 'import';
  if (isDuplicate(batch, usage)) {
    return {
      decision: isSilent ? null : toDecision(entitlementOf(batch, usage), 'included'),
      duplicate: true,
    };
  }
  checkEntity(batch, usage);
  const delta = deltaOf(batch, usage);
  if (isSilent) {
    record(batch, usage, delta);
    return RECORDED;
  }

  const before = entitlementOf(batch, usage);
  let reason = judge(batch, usage, before, delta);
  if (!isAllowed(reason)) {
    if (intent === 'check' || intent === 'track')
      return { decision: refuse(batch, usage, before, reason, delta), duplicate: false };
    // It has happened, so it stands whatever the limit.
    reason = 'overage_allowed';
  }
  if (intent === 'check') return { decision: toDecision(before, reason), duplicate: false };
  record(batch, usage, delta);
  return { decision: toDecision(entitlementOf(batch, usage), reason), duplicate: false };
}

export function decideAll(batch: UsageBatch): UsageOutcome[] {
  return batch.items.map((item) => (isAppError(item) ? item : catchRefusal(() => decideOne(batch, item))));
}
