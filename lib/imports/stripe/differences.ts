import { z } from 'zod';
import type { NextInvoice, StripeSubscription } from '@/db/schema/stripe-move';
import { formatMoney, sumAmounts } from '@/lib/core/money';

export const differenceSchema = z.object({ what: z.string(), stripe: z.string(), billwright: z.string() });

type Difference = z.output<typeof differenceSchema>;
type Lines = NonNullable<NextInvoice['lines']>;
type Compared = [what: string, theirs: number, ours: number];

const TOTALS = { subtotal: 'Subtotal', discount: 'Discount', tax: 'Tax', total: 'Total' } as const;

function compareLines(theirs: Lines, ours: Lines): Compared[] {
  const sumFor = (lines: Lines, price: string): number =>
    sumAmounts(lines.filter((line) => line.price === price).map(({ amount }) => amount));
  const priced = new Map(
    [...ours, ...theirs].flatMap(({ price, description }) => (price ? [[price, description] as const] : [])),
  );
  return [
    ...[...priced].map(([price, description]): Compared => [
      description,
      sumFor(theirs, price),
      sumFor(ours, price),
    ]),
    ...theirs
      .filter(({ price }) => !price)
      .map(({ description, amount }): Compared => [description, amount, 0]),
    ...ours
      .filter(({ price }) => !price)
      .map(({ description, amount }): Compared => [description, 0, amount]),
  ];
}

/** Every way in which the two next invoices differ, to the cent. */
export function differencesOf({ theirs, ours, currency, wasEnding }: StripeSubscription): Difference[] {
  if (!ours || wasEnding) return [];
  if (!theirs)
    return [{ what: 'Total', stripe: 'No preview', billwright: formatMoney(ours.total, currency) }];
  const amounts = [
    ...(theirs.lines && ours.lines ? compareLines(theirs.lines, ours.lines) : []),
    ...(Object.keys(TOTALS) as (keyof typeof TOTALS)[]).map((key): Compared => [
      TOTALS[key],
      theirs[key],
      ours[key],
    ]),
  ];
  return [
    ...(theirs.date === ours.date
      ? []
      : [{ what: 'Date', stripe: theirs.date ?? '', billwright: ours.date ?? '' }]),
    ...amounts
      .filter(([, first, second]) => first !== second)
      .map(([what, first, second]) => ({
        what,
        stripe: formatMoney(first, currency),
        billwright: formatMoney(second, currency),
      })),
  ];
}
