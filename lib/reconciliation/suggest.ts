// Which invoices a line may pay. It only proposes: a person confirms every match.
import { z } from 'zod';
import type { BankLine } from '@/db/schema/reconciliation';
import { sumAmounts } from '@/lib/core/money';
import { fold } from '@/lib/imports/table/cells';

/** An invoice that is owed, or a payment that was recorded by hand and is on no statement yet. */
export interface Candidate {
  invoice: string;
  payment: string | null;
  number: string | null;
  transferReference: string | null;
  customer: string;
  customerName: string;
  currency: string;
  amount: number;
}

const WEIGHTS = { reference: 4, amount: 2, name: 1 };
type Reason = keyof typeof WEIGHTS;

export const suggestionSchema = z
  .object({
    reasons: z.array(z.enum(['reference', 'amount', 'name'])),
    confident: z
      .boolean()
      .describe('The amount and one more thing agree, and no other suggestion is as good.'),
    matches: z.array(
      z.object({
        invoice: z.string(),
        payment: z.string().nullable().describe('Set when the money was already recorded by hand.'),
        invoice_number: z.string().nullable(),
        customer_name: z.string(),
        amount: z.int(),
      }),
    ),
  })
  .meta({ id: 'MatchSuggestion' });

export type Suggestion = z.output<typeof suggestionSchema>;

const MAX_SUGGESTIONS = 5;
const MAX_WORDS_IN_NUMBER = 6;
const MAX_INVOICES_COMBINED = 10;
const LEGAL_FORMS = new Set(
  'the and und inc llc ltd limited gmbh ag kg co corp corporation company sa sas sarl sl bv nv plc oy ab'.split(
    ' ',
  ),
);

/** Runs of letters, and runs of digits without their leading zeros. Banks write ü as ue or u. */
function wordsOf(text: string): string[] {
  const words = text.replaceAll(/(?<=\p{L})\./gu, '').match(/[\p{L}\p{M}]+|\d+/gu) ?? [];
  return words.map((word) =>
    fold(word)
      .replace(/^0+(?=\d)/, '')
      .replace(/([aou])e/g, '$1'),
  );
}

/** Every short run of words, so that "inv 42" holds INV-0042 and "INV-421" does not. */
function phrasesOf(words: string[]): Set<string> {
  const lengths = Array.from({ length: MAX_WORDS_IN_NUMBER }, (_, index) => index + 1);
  return new Set(
    words.flatMap((_, start) => lengths.map((length) => words.slice(start, start + length).join(' '))),
  );
}

/** The first few of a customer's invoices that add up to the amount, preferring the oldest. */
function combination(candidates: Candidate[], amount: number): Candidate[] | undefined {
  if (amount === 0) return [];
  const [first, ...rest] = candidates;
  if (!first || amount < 0) return undefined;
  const others = combination(rest, amount - first.amount);
  return others ? [first, ...others] : combination(rest, amount);
}

function allocate(line: BankLine, chosen: Candidate[]): Suggestion['matches'] {
  let left = line.remaining;
  return chosen.flatMap(({ invoice, payment, number, customerName, amount: due }) => {
    const amount = Math.min(left, due);
    if (amount === 0 || (payment && amount < due)) return [];
    left -= amount;
    return { invoice, payment, invoice_number: number, customer_name: customerName, amount };
  });
}

const scoreOf = ({ reasons }: Pick<Suggestion, 'reasons'>): number =>
  reasons.reduce((sum, reason) => sum + WEIGHTS[reason], 0);

/** Give the candidates oldest first. The function that it returns ranks suggestions for one line. */
export function suggester(all: Candidate[]): (line: BankLine) => Suggestion[] {
  const prepared = all.map((candidate) => ({
    ...candidate,
    numberPhrase: wordsOf(candidate.number ?? '').join(' '),
    nameWords: wordsOf(candidate.customerName).filter((word) => !LEGAL_FORMS.has(word)),
  }));

  return (line) => {
    if (line.status !== 'unmatched' || line.remaining <= 0) return [];
    const phrases = phrasesOf(wordsOf(`${line.counterparty ?? ''} / ${line.reference ?? ''}`));
    const candidates = prepared.filter(({ currency }) => currency === line.currency);
    const unspaced = fold(line.reference ?? '').toUpperCase();
    const cited = candidates.filter(
      ({ numberPhrase, transferReference }) =>
        phrases.has(numberPhrase) || (transferReference !== null && unspaced.includes(transferReference)),
    );
    const named = candidates.filter(
      ({ nameWords }) => nameWords.length > 0 && nameWords.every((word) => phrases.has(word)),
    );
    const equal = candidates.filter(({ amount }) => amount === line.remaining);

    const groups: Candidate[][] = [...new Set([...cited, ...named, ...equal])].map((candidate) => [
      candidate,
    ]);
    const theirs = named
      .filter(({ customer }) => customer === named[0]?.customer)
      .slice(0, MAX_INVOICES_COMBINED);
    const combined = cited.length > 1 ? cited : combination(theirs, line.remaining);
    if (combined && combined.length > 1) groups.unshift(combined);

    const [isCited, isNamed] = [new Set<Candidate>(cited), new Set<Candidate>(named)];
    const ranked = groups
      .map((group) => {
        const holds: Record<Reason, boolean> = {
          reference: group.every((candidate) => isCited.has(candidate)),
          amount: sumAmounts(group.map(({ amount }) => amount)) === line.remaining,
          name: group.every((candidate) => isNamed.has(candidate)),
        };
        return {
          reasons: (Object.keys(holds) as Reason[]).filter((reason) => holds[reason]),
          matches: allocate(line, group),
        };
      })
      .filter(({ matches }) => matches.length > 0)
      .toSorted((first, second) => scoreOf(second) - scoreOf(first));

    return ranked.slice(0, MAX_SUGGESTIONS).map((suggestion, position) => {
      const standsOut = position === 0 && (!ranked[1] || scoreOf(ranked[1]) < scoreOf(suggestion));
      return {
        ...suggestion,
        confident: standsOut && suggestion.reasons.length > 1 && suggestion.reasons.includes('amount'),
      };
    });
  };
}
