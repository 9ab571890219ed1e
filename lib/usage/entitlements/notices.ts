import { LRUCache } from 'lru-cache';
import { usageNotices } from '@/db/schema/usage';
import { type Decision, type Entitlement, toDecision } from '@/lib/billing/entitlements';
import type { Decimal } from '@/lib/core/decimal';
import { addMilliseconds, DAY_MS, HOUR_MS, wallClock } from '@/lib/core/time';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { usageRefused, usageThresholdReached } from '../events';
import type { UsageNotice } from '../schemas';
import { type Meter, THRESHOLDS } from './meter';

const NOTICES_PER_INSERT = 1000;

export interface Notice {
  /** With the customer, it names the occasion. */
  key: string;
  data: UsageNotice;
}

interface Subject {
  customer: string;
  entity: string | null;
}

/** Spares the database a claim that this process knows to be taken. */
const claimed = new LRUCache<string, true>({ max: 10_000, ttl: HOUR_MS });

export const noticeId = ({ key, data }: Notice): string => `${data.customer} ${key}`;
export const isKnownNotice = (notice: Notice): boolean => claimed.has(noticeId(notice));

export function rememberNotices(notices: Iterable<Notice>): void {
  for (const notice of notices) claimed.set(noticeId(notice), true);
}

function noticeData(
  { name, type, overage }: Entitlement,
  decision: Decision,
  subject: Subject,
  threshold: number | null,
): UsageNotice {
  return { ...decision, ...subject, name, type, overage, threshold };
}

export function refusalNotice(
  entitlement: Entitlement,
  decision: Decision,
  subject: Subject,
  now: Date,
): Notice {
  const hour = Math.floor(now.getTime() / HOUR_MS);
  return {
    key: `refused ${decision.feature} ${decision.reason} ${hour}`,
    data: noticeData(entitlement, decision, subject, null),
  };
}

export function crossedThresholds({ limit, warnsFrom }: Meter, before: Decimal, after: Decimal): number[] {
  if (!limit || !warnsFrom || after.lt(warnsFrom)) return [];
  return THRESHOLDS.filter((percent) => {
    const mark = limit.times(percent).div(100);
    return before.lt(mark) && after.gte(mark);
  });
}

export function thresholdNotice(
  meter: Meter,
  entitlement: Entitlement,
  subject: Subject,
  threshold: number,
): Notice {
  const { key: feature, name } = meter.feature;
  // What never resets warns once in each billing period.
  const period = meter.window.end ? meter.window.key : meter.period.key;
  const isPast = entitlement.overage !== 'block' && Number(entitlement.used) > Number(entitlement.limit);
  const decision = toDecision({ ...entitlement, feature, name }, isPast ? 'overage_allowed' : 'included');
  return {
    key: `threshold ${feature} ${period} ${threshold} ${subject.entity ?? ''}`,
    data: noticeData({ ...entitlement, name }, decision, subject, threshold),
  };
}

/** Raises the event of each notice that no process has raised yet. */
export async function raiseNotices(ctx: TransactionContext, notices: Notice[]): Promise<void> {
  const tomorrow = addMilliseconds(wallClock(), DAY_MS);
  for (let first = 0; first < notices.length; first += NOTICES_PER_INSERT) {
    const some = notices.slice(first, first + NOTICES_PER_INSERT);
    const claims = some.map(({ key, data }) => ({
      environmentId: ctx.environment.id,
      customerId: data.customer,
      key,
      forgottenAt: data.threshold === null ? tomorrow : null,
    }));
    const won = await ctx.db.insert(usageNotices).values(claims).onConflictDoNothing().returning();
    const wonIds = new Set(won.map(({ customerId, key }) => `${customerId} ${key}`));
    for (const { data } of some.filter((notice) => wonIds.has(noticeId(notice)))) {
      await emit(ctx, data.threshold === null ? usageRefused : usageThresholdReached, data, data.customer);
    }
  }
}
