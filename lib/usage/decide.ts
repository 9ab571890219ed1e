// Decides each request of a worksheet in turn. It changes only the worksheet; `save.ts` writes that.
import type { UsageEvent } from '@/db/schema/usage';
import {
  type Decision,
  type Entitlement,
  isAllowed,
  type Reason,
  reasonFor,
  toDecision,
} from '@/lib/billing/entitlements';
import { type Decimal, ZERO } from '@/lib/core/decimal';
import { AppError, isAppError, notFound } from '@/lib/core/errors';
import { newId } from '@/lib/core/ids';
import { hasEnded } from './account';
import { applyCoverage, coverageOf } from './coverage';
import { eventKey, memberKey } from './facts';
import { assertBillable, deltaOf, partAfter } from './move-counter';
import {
  crossedThresholds,
  isKnownNotice,
  type Notice,
  noticeId,
  refusalNotice,
  thresholdNotice,
} from './notices';
import type { Placed } from './place';
import type { UsageAnswer, UsageOutcome } from './request';
import { moveWithinCap, wouldPassCap } from './spend-cap';
import { entitlementOf, roomAfterChange } from './standing';
import { suggestPlan } from './suggest-plan';
import { alone, type Worksheet } from './worksheet';

const RECORDED: UsageAnswer = { decision: null, duplicate: false };

function kindOf({ request }: Placed): UsageEvent['kind'] {
  if (request.voids) return 'void';
  return request.mode === 'set' ? 'set' : 'use';
}

function note({ writes }: Worksheet, notice: Notice): void {
  if (!isKnownNotice(notice)) writes.notices.set(noticeId(notice), notice);
}

function checkEntity(sheet: Worksheet, placed: Placed): void {
  const { entity, intent } = placed.request;
  if (entity === undefined || intent === 'correct') return;
  const status = sheet.entityStatuses.get(placed);
  const isPresent = intent === 'check' || intent === 'track';
  if (!status || (status === 'removed' && isPresent)) throw notFound('entity', entity, 'entity');
}

function isDuplicate(sheet: Worksheet, placed: Placed): boolean {
  const { id, entity = null } = placed.request;
  const known = id === undefined ? undefined : sheet.knownEvents.get(eventKey(placed, id));
  if (!known) return false;
  if (placed.value.eq(known.value) && known.entity === entity && known.kind === kindOf(placed)) return true;
  throw new AppError('id_conflict', `The event "${id}" was already sent with another value or entity.`, {
    param: 'id',
  });
}

function judge(sheet: Worksheet, placed: Placed, entitlement: Entitlement, delta: Decimal): Reason {
  const reason = reasonFor(entitlement, delta);
  if (reason !== 'overage_allowed') return reason;
  if (placed.feature.type === 'entity')
    return roomAfterChange(placed.account, placed.meter)?.lt(delta) ? 'limit_reached' : reason;
  return wouldPassCap(sheet, placed, delta) ? 'spend_cap_reached' : reason;
}

function considerTopUp(sheet: Worksheet, placed: Placed): void {
  const topUp = placed.account.topUps.find(({ feature }) => feature === placed.counter.feature);
  if (!topUp || placed.meter.finishedSpan) return;
  if (entitlementOf(sheet, placed).remaining?.lt(topUp.threshold)) sheet.writes.topUps.add(topUp.id);
}

function refuse(
  sheet: Worksheet,
  placed: Placed,
  entitlement: Entitlement<Decimal>,
  reason: Reason,
  delta: Decimal,
): Decision {
  const { account, meter, counter, request } = placed;
  const needed = entitlement.used.minus(counter.covered).plus(delta);
  const isAboutPlan = reason === 'limit_reached' || reason === 'feature_missing';
  const decision = toDecision(entitlement, reason, isAboutPlan ? suggestPlan(account, meter, needed) : null);
  note(
    sheet,
    refusalNotice(
      entitlement,
      decision,
      { customer: counter.customer, entity: request.entity ?? null },
      sheet.now,
    ),
  );
  if (isAboutPlan) considerTopUp(sheet, placed);
  return decision;
}

function noteConsequences(sheet: Worksheet, placed: Placed, usedBefore: Decimal): void {
  const { account, meter, counter } = placed;
  const { writes } = sheet;
  const late = meter.finishedSpan;
  if (late) writes.staleSpans.set(late, hasEnded(account, late));
  if (sheet.spend.has(meter.period.key)) writes.charged.set(meter.period.key, placed);
  if (meter.refusal || (meter.window.end && meter.window.end <= sheet.now && !meter.tenure)) return;
  for (const threshold of crossedThresholds(meter, usedBefore, counter.used)) {
    const subject = { customer: counter.customer, entity: counter.entity || null };
    note(sheet, thresholdNotice(meter, entitlementOf(sheet, placed), subject, threshold));
  }
}

function record(sheet: Worksheet, placed: Placed, delta: Decimal): void {
  assertBillable(placed, delta);
  const { request, counter, meter, at } = placed;
  const coverage = coverageOf(sheet, placed, delta);
  const { covered } = coverage;
  const part = partAfter(sheet, placed, covered === ZERO ? delta : delta.minus(covered));
  moveWithinCap(sheet, placed, part);

  const [id, kind, usedBefore] = [request.id ?? newId('use'), kindOf(placed), counter.used];
  applyCoverage(sheet, placed, coverage, id);
  counter.used = counter.used.plus(delta);
  counter.eventCount += 1;
  if (meter.feature.aggregation === 'last' && !request.voids)
    counter.lastAt = Math.max(counter.lastAt ?? 0, at.getTime());
  if (placed.member !== null) sheet.knownMembers.add(memberKey(placed));
  if (request.id !== undefined)
    sheet.knownEvents.set(eventKey(placed, id), {
      kind,
      value: request.value,
      entity: request.entity ?? null,
    });
  sheet.writes.counters.add(counter);
  sheet.writes.events.push({ placed, id, kind, delta, covered, sequence: counter.eventCount });
  noteConsequences(sheet, placed, usedBefore);
  considerTopUp(sheet, placed);
}

function decideOne(sheet: Worksheet, placed: Placed): UsageAnswer {
  const { intent } = placed.request;
  const isSilent = intent === 'report' || intent === 'import';
  if (isDuplicate(sheet, placed)) {
    return {
      decision: isSilent ? null : toDecision(entitlementOf(sheet, placed), 'included'),
      duplicate: true,
    };
  }
  checkEntity(sheet, placed);
  const delta = deltaOf(sheet, placed);
  if (isSilent) {
    record(sheet, placed, delta);
    return RECORDED;
  }

  const before = entitlementOf(sheet, placed);
  let reason = judge(sheet, placed, before, delta);
  if (!isAllowed(reason)) {
    if (intent === 'check' || intent === 'track')
      return { decision: refuse(sheet, placed, before, reason, delta), duplicate: false };
    // It has happened, so it stands whatever the limit.
    reason = 'overage_allowed';
  }
  if (intent === 'check') return { decision: toDecision(before, reason), duplicate: false };
  record(sheet, placed, delta);
  return { decision: toDecision(entitlementOf(sheet, placed), reason), duplicate: false };
}

export function decideAll(sheet: Worksheet): UsageOutcome[] {
  return sheet.items.map((item) => (isAppError(item) ? item : alone(() => decideOne(sheet, item))));
}
