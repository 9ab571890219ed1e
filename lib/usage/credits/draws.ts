// Which usage falls to grants. The allowance is spent first, then grants, then overage, and usage that is taken
// back undoes them in reverse.
import { Decimal, maxDecimal, minDecimal, sumDecimals, ZERO } from '@/lib/core/decimal';
import { type CounterPart, spanKey } from '@/lib/core/usage';
import { laterOf } from '@/lib/core/time';
import { meterAt } from '../entitlements/meter';
import type { ResolvedUsage } from '../ingest/resolve';
import { balanceOf, ownRoom } from '../entitlements/remaining';
import type { UsageBatch } from '../ingest/batch';

export interface Coverage {
  /** The part of a delta that falls to grants. It is negative where they get units back. */
  covered: Decimal;
  /** By span key: how much of what that span drew goes back. */
  returned?: Map<string, Decimal>;
}

/** A span after the request's own, whose allowance the same counter runs on into. */
interface LaterSpan {
  key: string;
  units: Decimal;
  /** What is left of its allowance at its end: negative in overage, and null if it is unlimited. */
  room: Decimal | null;
}

const UNCOVERED: Coverage = { covered: ZERO };

const unitsIn = (part: CounterPart | undefined): Decimal => sumDecimals(Object.values(part?.units ?? {}));

const drawnIn = (part: CounterPart | undefined): Decimal =>
  sumDecimals((part?.draws ?? []).map(({ units }) => units));

/** Usage in a window that is over draws only on the grants that existed by its end. */
function grantDeadline({ now }: UsageBatch, { meter }: ResolvedUsage): Date | null {
  const isOver = meter.finishedSpan ?? (!meter.inForce && meter.window.end && meter.window.end <= now);
  return isOver ? meter.window.end : null;
}

function limitIn(batch: UsageBatch, { state, meter }: ResolvedUsage, key: string): Decimal | null {
  if (!meter.finishedSpan) return meter.limit;
  const finished = batch.finishedSpans
    .get(state.customer.id)
    ?.find((span) => spanKey(span.subscriptionId, span.periodNumber, span.step) === key);
  if (!finished) return meterAt(state, meter.feature, laterOf(batch.now, state.settledUntil)).limit;
  const limit = finished.meters[meter.feature.key]?.limit ?? null;
  return limit === null ? null : Decimal(limit);
}

/** The room at the end of the request's span, and the spans after it. Null if its allowance is unlimited. */
function roomsOf(batch: UsageBatch, usage: ResolvedUsage): { own: Decimal; later: LaterSpan[] } | null {
  const { meter, counter, request } = usage;
  const atCounter = ownRoom(usage);
  if (!atCounter || !meter.limit) return null;
  if (!meter.finishedSpan && !request.voids) return { own: atCounter, later: [] };

  const keys = Object.keys(counter.parts).filter((key) => key > usage.spanKey);
  const own = atCounter.plus(sumDecimals(keys.map((key) => unitsIn(counter.parts[key]))));
  let used = meter.limit.minus(own);
  const later = keys.sort().map((key) => {
    const units = unitsIn(counter.parts[key]);
    used = used.plus(units);
    return { key, units, room: limitIn(batch, usage, key)?.minus(used) ?? null };
  });
  return { own, later };
}

/** How many units the span can gain, once it has lost `freed`, before it or a later one has more overage. */
function freeUnits({ own, later }: { own: Decimal; later: LaterSpan[] }, freed: Decimal): Decimal {
  // A span whose every unit is overage already can have no more.
  const binding = later.flatMap(({ units, room }) =>
    room && units.gt(ZERO) && room.plus(freed).plus(units).gt(ZERO) ? [room] : [],
  );
  const tightest = binding.reduce((least, room) => minDecimal(least, room), own);
  return maxDecimal(tightest.plus(freed), ZERO);
}

function coverageOfFall(batch: UsageBatch, usage: ResolvedUsage, fall: Decimal): Coverage {
  const { counter, request } = usage;
  const rooms = counter.covered.gt(ZERO) ? roomsOf(batch, usage) : null;
  if (!rooms) return UNCOVERED;
  const part = counter.parts[usage.spanKey];
  // What the span has too few uncovered units for can only have come from grants.
  const certain = minDecimal(maxDecimal(fall.minus(unitsIn(part)), ZERO), drawnIn(part));
  const most = minDecimal(fall, certain.plus(freeUnits(rooms, fall.minus(certain))));

  // Setting a counter takes back the usage of earlier spans too, and voiding an event does not.
  const earlier = request.voids ? [] : Object.keys(counter.parts).filter((key) => key < usage.spanKey);
  const unbounded = [usage.spanKey, ...earlier.sort().reverse()].map((key) => ({ key, room: null }));
  const returned = new Map<string, Decimal>();
  let total = ZERO;
  for (const { key, room } of [...unbounded, ...rooms.later]) {
    // A later span gets back only what its own allowance now has room for.
    const ceiling = room ? minDecimal(most, room.plus(fall)) : most;
    const units = minDecimal(drawnIn(counter.parts[key]), ceiling.minus(total));
    if (units.lte(ZERO)) continue;
    returned.set(key, units);
    total = total.plus(units);
  }
  return { covered: total.neg(), returned };
}

/** Changes nothing, so it serves checks too. */
export function coverageOf(batch: UsageBatch, usage: ResolvedUsage, delta: Decimal): Coverage {
  if (!usage.state.usesCredits) return UNCOVERED;
  if (delta.lt(ZERO)) return coverageOfFall(batch, usage, delta.neg());
  const rooms = roomsOf(batch, usage);
  if (!rooms) return UNCOVERED;
  const available = balanceOf(batch, usage)?.available(grantDeadline(batch, usage)) ?? ZERO;
  return { covered: minDecimal(maxDecimal(delta.minus(freeUnits(rooms, ZERO)), ZERO), available) };
}

/** Moves the grants, and keeps with each span which of them it drew on. */
export function applyCoverage(
  batch: UsageBatch,
  usage: ResolvedUsage,
  { covered, returned }: Coverage,
  eventId: string,
): void {
  if (covered === ZERO || covered.eq(ZERO)) return;
  const { counter, request } = usage;
  const cause = { eventId, reason: request.reason };
  const balance = balanceOf(batch, usage);
  counter.covered = counter.covered.plus(covered);
  if (!balance) return;

  for (const [key, units] of returned ?? [[usage.spanKey, covered]]) {
    const part = counter.parts[key] ?? {};
    const draws = returned
      ? balance.giveBack(units, part.draws ?? [], cause)
      : balance.spend(units, part.draws ?? [], cause, grantDeadline(batch, usage));
    counter.parts[key] = { ...part, draws };
  }
}
