// Most usage only moves a counter that this process wrote last. It is decided from memory, with no lock and no read,
// and committed by a statement that checks all that the decision rested on.
import { isAppError } from '@/lib/core/errors';
import { groupBy } from '@/lib/core/group-by';
import { environmentTime, type WorkflowContext } from '@/lib/operation/context';
import { type Counter, type CounterKey, emptyCounter } from '../counters';
import { catchRefusal, emptyBatch } from './batch';
import type { Waiting } from './batch-queue';
import { decideAll } from './decide';
import { needsSpend } from './period-spend';
import { recall, remember, type Remembered } from './remembered';
import type { UsageOutcome } from './request';
import { mayBeLate, type ResolvedUsage, resolveUsage } from './resolve';
import type { NewUsageEvent } from './save';
import { writeIfUnchanged } from './write-if-unchanged';

/** One customer's requests, which stay together because each decision rests on those before it. */
interface Attempt {
  waiting: Waiting[];
  usage: ResolvedUsage[];
}

/** Whether its state and its counter are all that deciding it reads. */
function isPlain(usage: ResolvedUsage): boolean {
  const { state, request, member, counter } = usage;
  if (counter.version === null || state.usesCredits || state.topUps.length > 0) return false;
  return request.entity === undefined && member === null && !needsSpend(usage) && !mayBeLate(request, state);
}

/** Places requests on copies of the remembered counters. Null unless every one of them is plain. */
function resolveFromMemory(
  now: Date,
  { state, counters }: Remembered,
  waiting: Waiting[],
): ResolvedUsage[] | null {
  const copies: Counter[] = [];
  const counterFor = (key: CounterKey): Counter => {
    const matches = ({ feature, window }: Counter): boolean =>
      feature === key.feature && window === key.window;
    const earlier = copies.find(matches);
    if (earlier) return earlier;
    const known = counters.get(key.feature);
    const copy = known && matches(known) ? { ...known, segments: { ...known.segments } } : emptyCounter(key);
    copies.push(copy);
    return copy;
  };
  const surroundings = { now, closedPeriods: undefined, counterFor };
  const usage = catchRefusal(() => waiting.map(({ request }) => resolveUsage(request, state, surroundings)));
  return isAppError(usage) || !usage.every(isPlain) ? null : usage;
}

const isRecorded = (outcome: UsageOutcome): boolean =>
  !isAppError(outcome) && !outcome.duplicate && outcome.decision?.allowed !== false;

interface Decided extends Attempt {
  outcomes: UsageOutcome[];
}

/** Leaves out any customer who was refused, repeated an id or is due a warning, since those take more than counting. */
function decide(now: Date, attempts: Attempt[]): { decided: Decided[]; events: NewUsageEvent[] } {
  const batch = emptyBatch(now, []);
  const { events, notices } = batch.writes;
  const decided: Decided[] = [];
  for (const { waiting, usage } of attempts) {
    const eventsBefore = events.length;
    batch.items = usage;
    const outcomes = decideAll(batch);
    if (outcomes.every(isRecorded) && notices.size === 0) {
      decided.push({ waiting, usage, outcomes });
      continue;
    }
    events.length = eventsBefore;
    notices.clear();
  }
  return { decided, events };
}

/** Settles what it can, and returns the rest in order. A stored event id fails it all, and nothing is written. */
export async function commitFromMemory(caller: WorkflowContext, queued: Waiting[]): Promise<Waiting[]> {
  const ctx = { ...caller, now: environmentTime(caller.environment) };
  const attempts: (Attempt & { customerId: string })[] = [];
  for (const [reference, waiting] of groupBy(queued, ({ request }) => request.customer)) {
    const known = recall(ctx, reference);
    const usage = known && resolveFromMemory(ctx.now, known, waiting);
    if (usage) attempts.push({ waiting, usage, customerId: known.state.customer.id });
  }
  // In the order of the indexes, which makes the writes a good deal cheaper.
  attempts.sort((first, second) => (first.customerId < second.customerId ? -1 : 1));
  const { decided, events } = decide(ctx.now, attempts);
  if (decided.length === 0) return queued;

  const sources = [...new Map(events.map(({ usage }) => [usage.counter, usage])).values()];
  const { version, missed } = await writeIfUnchanged(ctx, sources, events);
  if (!version) return queued;
  const unwritten = new Set(missed.map((position) => sources[position]?.counter));
  for (const source of sources) if (!unwritten.has(source.counter)) remember(ctx, source, version);

  const settled = new Set<Waiting>();
  for (const { waiting, usage, outcomes } of decided) {
    outcomes.forEach((outcome, index) => {
      const item = waiting[index];
      if (!item || unwritten.has(usage[index]?.counter)) return;
      item.settle(outcome);
      settled.add(item);
    });
  }
  return settled.size === queued.length ? [] : queued.filter((item) => !settled.has(item));
}
