// What release 1.0.0 billed in advance for time that is still running.
import type { ChargeEntry } from '@/lib/billing/entries';
import type { RecurringItem } from '@/lib/billing/facts';
import type { Tax } from '@/lib/core/fields';
import { shareOf } from '@/lib/core/money';
import type { OldCharge, OldLine } from './old-shapes';

export interface Advance {
  items: RecurringItem[];
  entries: ChargeEntry[];
}

export const ratesOf = ({ taxes }: OldLine): Tax[] =>
  taxes.map(({ name, percent, inclusive }) => ({ name, percent, inclusive }));

const lengthOf = ({ start, end }: OldCharge): number => Date.parse(end) - Date.parse(start);

/** A seat that lowered a volume price was a negative charge. It now lowers the others, so that unused time is the same. */
function withoutNegatives(charges: OldCharge[]): OldCharge[] {
  const kept = charges.filter(({ amount }) => amount >= 0).map((charge) => ({ ...charge }));
  for (const negative of charges.filter((charge) => charge.amount < 0 && lengthOf(charge) > 0)) {
    let left = -negative.amount;
    for (const charge of kept.filter((one) => lengthOf(one) > 0)) {
      const taken = Math.min(shareOf(left, lengthOf(charge), lengthOf(negative)), charge.amount);
      charge.amount -= taken;
      left = Math.max(left - shareOf(taken, lengthOf(negative), lengthOf(charge)), 0);
    }
  }
  return kept;
}

/** A seat may be named after a person, and erasing a customer does not look in descriptions. */
function withoutSeatName({ feature }: RecurringItem, { description }: OldCharge): string {
  return feature && description.startsWith(`${feature.name}: `) ? feature.name : description;
}

interface Billed {
  charges: OldCharge[];
  lines: OldLine[];
  /** The place of these terms among their period's, which names their charges. */
  termsIndex: number;
  isElsewhere(charge: OldCharge): boolean;
}

/** An item that has no charge among these stays as it is. */
export function inheritAdvance(
  priced: RecurringItem[],
  { charges, lines, termsIndex, isElsewhere }: Billed,
): Advance {
  const entries: ChargeEntry[] = [];
  const items = priced.map((item) => {
    const own = withoutNegatives(charges.filter(({ component }) => component === item.component));
    const inherited = own.map((charge, index) => {
      const { source, quantity, start: at } = charge;
      const line = lines.find(
        (one) => one.invoiceId === source?.invoiceId && one.position === source.position,
      );
      const discount = line?.discount ?? 0;
      const amount = charge.amount + discount;
      entries.push({
        charge: `${item.component}@${termsIndex}-${index}`,
        ...{ amount, discount, source },
        rates: charge.taxRates ?? (line ? ratesOf(line) : []),
        by: isElsewhere(charge) ? 'elsewhere' : 'inherited',
      });
      return { description: withoutSeatName(item, charge), quantity, amount, discount, at };
    });
    return inherited.length > 0 ? { ...item, inherited } : item;
  });
  return { items, entries: entries.filter(({ amount }) => amount !== 0) };
}
