// Most usage only moves a counter that this process wrote last. It is decided from memory, with no lock and no read,
// and committed by a statement that checks all that the decision rested on.
import { isAppError } from '@/lib/core/errors';
import { groupBy } from '@/lib/core/group-by';
import { environmentTime, type WorkflowContext } from '@/lib/operation/context';
import type { Waiting } from './batch-queue';
import { type Counter, type CounterKey, emptyCounter } from './counters';
import { decideAll } from './decide';
import { needsSpend } from './period-spend';
import { mayBeLate, place, type Placed } from './place';
import { recall, remember, type Remembered } from './remembered';
import type { UsageOutcome } from './request';
import type { NewUsageEvent } from './save';
import { alone, blankWorksheet } from './worksheet';
import { writeIfUnchanged } from './write-if-unchanged';

/** One customer's requests, which stay together because each decision rests on those before it. */
interface Attempt {
  waiting: Waiting[];
  placed: Placed[];
}

/** Whether its account and its counter are all that deciding it reads. */
function isPlain(placed: Placed): boolean {
  const { account, request, member, counter } = placed;
  if (counter.version === null || account.usesCredits || account.topUps.length > 0) return false;
  return (
    request.entity === undefined && member === null && !needsSpend(placed) && !mayBeLate(request, account)
  );
}

/** Places requests on copies of the remembered counters. Null unless every one of them is plain. */
function placeFromMemory(now: Date, { account, counters }: Remembered, waiting: Waiting[]): Placed[] | null {
  const copies: Counter[] = [];
  const counterFor = (key: CounterKey): Counter => {
    const matches = ({ feature, window }: Counter): boolean =>
      feature === key.feature && window === key.window;
    const earlier = copies.find(matches);
    if (earlier) return earlier;
    const known = counters.get(key.feature);
    const copy = known && matches(known) ? { ...known, parts: { ...known.parts } } : emptyCounter(key);
    copies.push(copy);
    return copy;
  };
  const surroundings = { now, spans: undefined, counterFor };
  const placed = alone(() => waiting.map(({ request }) => place(request, account, surroundings)));
  return isAppError(placed) || !placed.every(isPlain) ? null : placed;
}

const isRecorded = (outcome: UsageOutcome): boolean =>
  !isAppError(outcome) && !outcome.duplicate && outcome.decision?.allowed !== false;

interface Decided extends Attempt {
  outcomes: UsageOutcome[];
}

/** Leaves out any customer who was refused, repeated an id or is due a warning, since those take more than counting. */
function decide(now: Date, attempts: Attempt[]): { decided: Decided[]; events: NewUsageEvent[] } {
  const sheet = blankWorksheet(now, []);
  const { events, notices } = sheet.writes;
  const decided: Decided[] = [];
  for (const { waiting, placed } of attempts) {
    const eventsBefore = events.length;
    sheet.items = placed;
    const outcomes = decideAll(sheet);
    if (outcomes.every(isRecorded) && notices.size === 0) {
      decided.push({ waiting, placed, outcomes });
      continue;
    }
    events.length = eventsBefore;
    notices.clear();
  }
  return { decided, events };
}

/** Settles what it can, and returns the rest in order. A stored event id fails it all, and nothing is written. */
export async function commitFromMemory(caller: WorkflowContext, batch: Waiting[]): Promise<Waiting[]> {
  const ctx = { ...caller, now: environmentTime(caller.environment) };
  const attempts: (Attempt & { customerId: string })[] = [];
  for (const [reference, waiting] of groupBy(batch, ({ request }) => request.customer)) {
    const known = recall(ctx, reference);
    const placed = known && placeFromMemory(ctx.now, known, waiting);
    if (placed) attempts.push({ waiting, placed, customerId: known.account.customer.id });
  }
  // In the order of the indexes, which makes the writes a good deal cheaper.
  attempts.sort((first, second) => (first.customerId < second.customerId ? -1 : 1));
  const { decided, events } = decide(ctx.now, attempts);
  if (decided.length === 0) return batch;

  const sources = [...new Map(events.map(({ placed }) => [placed.counter, placed])).values()];
  const { version, missed } = await writeIfUnchanged(ctx, sources, events);
  if (!version) return batch;
  const unwritten = new Set(missed.map((position) => sources[position]?.counter));
  for (const source of sources) if (!unwritten.has(source.counter)) remember(ctx, source, version);

  const settled = new Set<Waiting>();
  for (const { waiting, placed, outcomes } of decided) {
    outcomes.forEach((outcome, index) => {
      const item = waiting[index];
      if (!item || unwritten.has(placed[index]?.counter)) return;
      item.settle(outcome);
      settled.add(item);
    });
  }
  return settled.size === batch.length ? [] : batch.filter((item) => !settled.has(item));
}
