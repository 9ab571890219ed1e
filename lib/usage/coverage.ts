// Which usage falls to grants. The allowance is spent first, then grants, then overage, and usage that is taken
// back undoes them in reverse.
import { Decimal, maxDecimal, minDecimal, sumDecimals, ZERO } from '@/lib/core/decimal';
import { type CounterPart, spanKey } from '@/lib/core/usage';
import { laterOf } from '@/lib/core/time';
import { meterAt } from './meter';
import type { Placed } from './place';
import { balanceOf, ownRoom } from './standing';
import type { Worksheet } from './worksheet';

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
function grantDeadline({ now }: Worksheet, { meter }: Placed): Date | null {
  const isOver = meter.finishedSpan ?? (!meter.tenure && meter.window.end && meter.window.end <= now);
  return isOver ? meter.window.end : null;
}

function limitIn(sheet: Worksheet, { account, meter }: Placed, key: string): Decimal | null {
  if (!meter.finishedSpan) return meter.limit;
  const finished = sheet.finishedSpans
    .get(account.customer.id)
    ?.find((span) => spanKey(span.subscriptionId, span.periodNumber, span.step) === key);
  if (!finished) return meterAt(account, meter.feature, laterOf(sheet.now, account.settledUntil)).limit;
  const limit = finished.meters[meter.feature.key]?.limit ?? null;
  return limit === null ? null : Decimal(limit);
}

/** The room at the end of the request's span, and the spans after it. Null if its allowance is unlimited. */
function roomsOf(sheet: Worksheet, placed: Placed): { own: Decimal; later: LaterSpan[] } | null {
  const { meter, counter, request } = placed;
  const atCounter = ownRoom(placed);
  if (!atCounter || !meter.limit) return null;
  if (!meter.finishedSpan && !request.voids) return { own: atCounter, later: [] };

  const keys = Object.keys(counter.parts).filter((key) => key > placed.spanKey);
  const own = atCounter.plus(sumDecimals(keys.map((key) => unitsIn(counter.parts[key]))));
  let used = meter.limit.minus(own);
  const later = keys.sort().map((key) => {
    const units = unitsIn(counter.parts[key]);
    used = used.plus(units);
    return { key, units, room: limitIn(sheet, placed, key)?.minus(used) ?? null };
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

function coverageOfFall(sheet: Worksheet, placed: Placed, fall: Decimal): Coverage {
  const { counter, request } = placed;
  const rooms = counter.covered.gt(ZERO) ? roomsOf(sheet, placed) : null;
  if (!rooms) return UNCOVERED;
  const part = counter.parts[placed.spanKey];
  // What the span has too few uncovered units for can only have come from grants.
  const certain = minDecimal(maxDecimal(fall.minus(unitsIn(part)), ZERO), drawnIn(part));
  const most = minDecimal(fall, certain.plus(freeUnits(rooms, fall.minus(certain))));

  // Setting a counter takes back the usage of earlier spans too, and voiding an event does not.
  const earlier = request.voids ? [] : Object.keys(counter.parts).filter((key) => key < placed.spanKey);
  const unbounded = [placed.spanKey, ...earlier.sort().reverse()].map((key) => ({ key, room: null }));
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
export function coverageOf(sheet: Worksheet, placed: Placed, delta: Decimal): Coverage {
  if (!placed.account.usesCredits) return UNCOVERED;
  if (delta.lt(ZERO)) return coverageOfFall(sheet, placed, delta.neg());
  const rooms = roomsOf(sheet, placed);
  if (!rooms) return UNCOVERED;
  const available = balanceOf(sheet, placed)?.available(grantDeadline(sheet, placed)) ?? ZERO;
  return { covered: minDecimal(maxDecimal(delta.minus(freeUnits(rooms, ZERO)), ZERO), available) };
}

/** Moves the grants, and keeps with each span which of them it drew on. */
export function applyCoverage(
  sheet: Worksheet,
  placed: Placed,
  { covered, returned }: Coverage,
  eventId: string,
): void {
  if (covered === ZERO || covered.eq(ZERO)) return;
  const { counter, request } = placed;
  const cause = { eventId, reason: request.reason };
  const balance = balanceOf(sheet, placed);
  counter.covered = counter.covered.plus(covered);
  if (!balance) return;

  for (const [key, units] of returned ?? [[placed.spanKey, covered]]) {
    const part = counter.parts[key] ?? {};
    const draws = returned
      ? balance.giveBack(units, part.draws ?? [], cause)
      : balance.spend(units, part.draws ?? [], cause, grantDeadline(sheet, placed));
    counter.parts[key] = { ...part, draws };
  }
}
