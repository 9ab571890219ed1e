// A charge should stand at max(0, rated − forgiven). The difference from what does stand becomes lines.
import { Decimal, sumDecimals } from '@/lib/core/decimal';
import { groupBy } from '@/lib/core/group-by';
import type { DraftLine, Step } from '@/lib/core/lines';
import { roundAmount, shareOf, sumAmounts } from '@/lib/core/money';
import type { Charge } from './charge';
import { type ChargeEntry, forgivenOf, type LineSource, lotsOf, netOf, takeLatest, totalOf } from './entries';
import type { Position } from './position';
import { prorate } from './proration';
import { ratesKey } from './totals';

/** One move of one charge. Where it has a line, its entry still lacks that line's rates and place. */
export interface Difference {
  charge: Charge;
  entry: ChargeEntry;
  line: DraftLine | null;
  /** For a credit, the lines that billed what it takes back. */
  credits: LineSource[];
}

type Amounts = Pick<ChargeEntry, 'amount' | 'discount'>;

/** A charge beside its entries, which grow as differences are found. */
interface Standing {
  charge: Charge;
  entries: ChargeEntry[];
  /** The part of its gap, net of discount, that passes to or from the true-up and so needs no line. */
  offset: number;
}

interface Offset {
  falling: Standing;
  rising: Standing;
  net: number;
}

function gapOf({ charge, entries }: Standing): Amounts {
  const billed = totalOf(entries);
  return { amount: charge.amount - billed.amount, discount: charge.discount - billed.discount };
}

/** So much of a charge's gap, with its share of the discount. */
function partOfGap(standing: Standing, net: number): Amounts {
  const gap = gapOf(standing);
  const discount = net === netOf(gap) ? gap.discount : shareOf(gap.discount, net, netOf(gap));
  return { amount: net + discount, discount };
}

function move(standing: Standing, net: number, rest: Pick<ChargeEntry, 'rates' | 'source'>): Difference {
  const entry: ChargeEntry = {
    charge: standing.charge.key,
    ...partOfGap(standing, net),
    by: 'offset',
    ...rest,
  };
  standing.entries.push(entry);
  return { charge: standing.charge, entry, line: null, credits: [] };
}

/** Below the commitment, usage and the true-up only trade places. */
function findOffsets(standings: Standing[]): Offset[] {
  const trueUp = standings.find(({ charge }) => charge.kind === 'true_up');
  if (!trueUp) return [];
  const leftOf = (standing: Standing): number => netOf(gapOf(standing)) - standing.offset;
  return standings.flatMap((usage) => {
    const [falling, rising] = leftOf(usage) < 0 ? [usage, trueUp] : [trueUp, usage];
    const net = Math.min(-leftOf(falling), leftOf(rising));
    if (usage.charge.kind !== 'usage' || net <= 0) return [];
    falling.offset -= net;
    rising.offset += net;
    return { falling, rising, net };
  });
}

/** What passes from one charge to the other keeps its tax rates, and anything that was forgiven of it. */
function applyOffset({ falling, rising, net: wanted }: Offset): Difference[] {
  return takeLatest(lotsOf(falling.entries), wanted).flatMap(({ net, rates, source }) => [
    move(falling, -net, { rates, source: null }),
    move(rising, net, { rates, source }),
  ]);
}

/** A coupon that ran out covered some days and not others, so its discount comes back by a step of its own. */
function unusedTimeSteps(charge: Charge, cut: NonNullable<Charge['cutShort']>): Step[] {
  const net = prorate(netOf(cut), charge.time, cut.serviceTime);
  if (net.amount === netOf(cut) - netOf(charge)) return [net.step];
  const [gross, returned] = [
    prorate(cut.amount, charge.time, cut.serviceTime),
    cut.discount - charge.discount,
  ];
  return returned === 0
    ? [gross.step]
    : [gross.step, { kind: 'discount_returned', amount: String(returned) }];
}

function unusedTimeLine(line: DraftLine, charge: Charge, cut: NonNullable<Charge['cutShort']>): DraftLine {
  return {
    ...line,
    type: 'unused_time',
    description: `Unused time on ${line.description.replace(/^Remaining time on /, '')}`,
    unitAmount: undefined,
    period: line.period && { start: cut.at, end: line.period.end },
    steps: unusedTimeSteps(charge, cut),
  };
}

/** The line for a charge's gap, with the steps that lead from what it costs to what is left to bill. */
function lineFor({ charge, entries }: Standing, gap: Amounts, position: Position | null): DraftLine {
  const rated = charge.toLine();
  const { cutShort } = charge;
  if (cutShort && netOf(gap) < 0) return { ...unusedTimeLine(rated, charge, cutShort), amount: netOf(gap) };

  const before = totalOf(entries).amount;
  const offset = charge.amount - before - gap.amount;
  const steps: Step[] = [...rated.steps];
  if (cutShort) steps.push({ kind: 'unused_time', amount: String(cutShort.amount - charge.amount) });
  if (before !== 0) steps.push({ kind: 'already_billed', amount: String(before) });
  if (offset !== 0) steps.push({ kind: 'commitment_offset', amount: String(-offset) });

  // A line can show a discount only on something that it charges.
  const showsDiscount = gap.amount > 0 && gap.discount >= 0 && gap.discount <= gap.amount;
  if (!showsDiscount && gap.discount !== 0)
    steps.push({ kind: 'discount_returned', amount: String(-gap.discount) });
  const amounts = showsDiscount ? { amount: gap.amount, ownDiscount: gap.discount } : { amount: netOf(gap) };
  const period = cutShort && rated.period ? { ...rated.period, end: cutShort.at } : rated.period;
  const line = { ...rated, ...amounts, steps, period };

  const wasDue = charge.dueFrom !== null && charge.dueFrom !== position;
  if (charge.kind === 'usage' && (wasDue || !showsDiscount))
    return {
      ...line,
      type: 'usage_adjustment',
      description: `Adjustment to ${line.description}`,
      unitAmount: undefined,
    };

  const billedUnits = sumDecimals(entries.map((entry) => entry.quantity ?? 0));
  const quantity = Decimal(rated.quantity).minus(billedUnits);
  const isPlain =
    rated.unitAmount !== undefined && roundAmount(quantity.times(rated.unitAmount)) === line.amount;
  return { ...line, quantity: quantity.toString(), unitAmount: isPlain ? rated.unitAmount : undefined };
}

/** A credit never passes what still stands, and has a line for each set of rates that it reverses. */
function credit(standing: Standing, line: DraftLine, forgiven: ReadonlyMap<string, number>): Difference[] {
  const { entries } = standing;
  const wanted = -line.amount;
  const allowed = Math.min(wanted, netOf(totalOf(entries)) - forgivenOf(entries, forgiven));
  const withheld: Step[] =
    allowed < wanted ? [{ kind: 'already_credited', amount: String(wanted - allowed) }] : [];

  const byRates = groupBy(takeLatest(lotsOf(entries), allowed), ({ rates }) => ratesKey(rates));
  return [...byRates.values()].map((lots, index) => {
    const [amount, rates] = [-sumAmounts(lots.map(({ net }) => net)), lots[0]?.rates ?? []];
    // The steps explain the whole, so they are shown once.
    const steps = index === 0 ? [...line.steps, ...withheld] : [];
    return {
      ...move(standing, amount, { rates, source: null }),
      line: { ...line, amount, steps, taxRates: rates },
      credits: lots.flatMap(({ source }) => source ?? []),
    };
  });
}

function settle(
  standing: Standing,
  forgiven: ReadonlyMap<string, number>,
  position: Position | null,
): Difference[] {
  const gap = partOfGap(standing, netOf(gapOf(standing)) - standing.offset);
  if (gap.amount === 0 && gap.discount === 0) return [];
  const line = lineFor(standing, gap, position);
  if (netOf(gap) < 0) return credit(standing, line, forgiven);

  const difference = move(standing, netOf(gap), { rates: [], source: null });
  if (line.type === 'usage') difference.entry.quantity = line.quantity;
  return [{ ...difference, line: line.amount === 0 ? null : line }];
}

/**
 * What would bring these charges of one period to what they should stand at. `forgiven` is by invoice line, and
 * `position` is that of the transition which is being billed, if any.
 */
export function compare(
  charges: Charge[],
  entries: ChargeEntry[],
  forgiven: ReadonlyMap<string, number>,
  position: Position | null,
): Difference[] {
  const byCharge = groupBy(entries, (entry) => entry.charge);
  const standings = charges.map((charge) => ({
    charge,
    entries: [...(byCharge.get(charge.key) ?? [])],
    offset: 0,
  }));
  const offsets = findOffsets(standings);
  const billed = standings.flatMap((standing) => settle(standing, forgiven, position));
  // A credit takes back what was billed last, and a new line becomes that, so the offsets come between them.
  const isCredit = ({ entry }: Difference): boolean => netOf(entry) < 0;
  return [
    ...billed.filter(isCredit),
    ...offsets.flatMap(applyOffset),
    ...billed.filter((one) => !isCredit(one)),
  ];
}
