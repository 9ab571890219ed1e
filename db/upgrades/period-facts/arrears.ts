// What release 1.0.0 billed for usage and true-ups, as entries on the charges that they now are.
import type { ChargeEntry } from '@/lib/billing/entries';
import type { PeriodFacts, SpendCap } from '@/lib/billing/facts';
import { inForceAt } from '@/lib/billing/position';
import { stretchesOf } from '@/lib/billing/usage-stretches';
import { sumDecimals } from '@/lib/core/decimal';
import { groupBy } from '@/lib/core/group-by';
import { sumAmounts } from '@/lib/core/money';
import type { SpanCharge } from './old-rating';
import type { OldLine, OldTrueUp, TaxedAmount } from './old-shapes';

interface Billed {
  amount: number;
  discount: number;
  taxed: TaxedAmount[];
}

/** Lays what stands, by its rates, over the lines that charged it. Forgiveness and credit notes follow those lines. */
function entriesFor(charge: string, { amount, discount, taxed }: Billed, lines: OldLine[]): ChargeEntry[] {
  const sources = lines.map((line) => ({ line, room: line.amount - line.discount }));
  const entries: ChargeEntry[] = [];
  const add = (net: number, rates: ChargeEntry['rates'], source: ChargeEntry['source']): void => {
    if (net !== 0) entries.push({ charge, amount: net, discount: 0, rates, by: 'inherited', source });
  };
  for (const { amount: net, rates } of taxed) {
    let left = net;
    for (const source of sources.filter(({ room }) => room > 0)) {
      const taken = Math.min(left, source.room);
      add(taken, rates, { invoiceId: source.line.invoiceId, position: source.line.position });
      source.room -= taken;
      left -= taken;
    }
    add(left, rates, null);
  }
  add(amount - discount - sumAmounts(taxed.map((part) => part.amount)), taxed.at(-1)?.rates ?? [], null);

  const [first = { charge, amount: 0, discount: 0, rates: [], by: 'inherited', source: null }, ...rest] =
    entries;
  const all: ChargeEntry[] = [{ ...first, amount: first.amount + discount, discount }, ...rest];
  return all.filter((entry) => entry.amount !== 0 || entry.discount !== 0);
}

function linesOf({ span, feature, label }: SpanCharge, lines: OldLine[]): OldLine[] {
  return lines.filter(
    (line) =>
      (line.type === 'usage' || line.type === 'usage_adjustment') &&
      line.feature === feature &&
      line.periodStart?.getTime() === span.startsAt.getTime() &&
      line.periodEnd?.getTime() === span.endsAt.getTime() &&
      line.description.replace(/^Adjustment to /, '').startsWith(label),
  );
}

const billedFor = ({ span, key }: SpanCharge): Billed => ({
  amount: span.billed[key] ?? 0,
  discount: span.discounts[key] ?? 0,
  taxed: span.taxed[key] ?? [],
});

/** One of today's usage charges, which has had at least one span billed. */
export interface BilledUsage {
  key: string;
  entries: ChargeEntry[];
  /** What release 1.0.0 would still bill or credit for those spans. */
  inFlight: number;
  /** It runs on into the open span. */
  goesOn: boolean;
}

/** No charge is negative now, so a span in which a volume price fell joins the charge that it lowered. */
function keysOf(rated: SpanCharge[], facts: PeriodFacts, spendCaps: SpendCap[]): Map<SpanCharge, string> {
  const keys = new Map<SpanCharge, string>();
  for (const [feature, own] of groupBy(rated, (charge) => charge.feature)) {
    const stretches = stretchesOf(facts, feature, spendCaps);
    for (const charge of own) {
      const fell = !charge.span.isOpen && Math.min(charge.amount, billedFor(charge).amount) < 0;
      const earlier = [...keys.keys()].filter(({ key }) => key === charge.key);
      const lowered = fell ? earlier.sort((first, second) => second.amount - first.amount)[0] : undefined;
      const ownKey = `usage:${charge.key}@${inForceAt(stretches, charge.span.from)?.charge}`;
      keys.set(charge, (lowered && keys.get(lowered)) ?? ownKey);
    }
  }
  return keys;
}

export function inheritUsage(
  rated: SpanCharge[],
  { facts, spendCaps, lines }: { facts: PeriodFacts; spendCaps: SpendCap[]; lines: OldLine[] },
): BilledUsage[] {
  const keys = keysOf(rated, facts, spendCaps);
  return [...groupBy(rated, (charge) => keys.get(charge) ?? '')].flatMap(([key, own]) => {
    const finished = own.filter(({ span }) => !span.isOpen);
    if (finished.length === 0) return [];
    const entries = finished.flatMap((charge) => {
      const ownLines = linesOf(charge, lines);
      const quantity = sumDecimals(
        ownLines.map((line) => (line.type === 'usage' ? line.quantity : 0)),
      ).toString();
      return entriesFor(key, billedFor(charge), ownLines).map((entry, index) =>
        index === 0 ? { ...entry, quantity } : entry,
      );
    });
    const inFlight = sumAmounts(finished.map((charge) => charge.amount - billedFor(charge).amount));
    const stands = sumAmounts(entries.map(({ amount }) => amount)) >= 0;
    return { key, entries: stands ? entries : [], inFlight, goesOn: finished.length < own.length };
  });
}

export function inheritTrueUp(trueUp: OldTrueUp | null, startsAt: Date, lines: OldLine[]): ChargeEntry[] {
  if (!trueUp) return [];
  const own = lines.filter(
    ({ type, periodStart }) => type === 'true_up' && periodStart?.getTime() === startsAt.getTime(),
  );
  return entriesFor('true_up', { ...trueUp, amount: Math.max(trueUp.commitment - trueUp.spent, 0) }, own);
}
