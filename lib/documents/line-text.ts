// An invoice line in its reader's language. The wording's area is `documents`.
import { Decimal } from '@/lib/core/decimal';
import type { LineType, Step } from '@/lib/core/lines';
import { translator } from '@/lib/core/messages';
import { type Wording, wordingFor } from '@/lib/core/wording';

const SECONDS_PER_DAY = 86_400;
const PREFIXED_TYPES: LineType[] = [
  'unused_time',
  'remaining_time',
  'setup_fee',
  'true_up',
  'usage_adjustment',
];
const NUMBER = String.raw`-?\d{1,3}(?:,\d{3})*(?:\.\d+)?`;
/** "(1,200)", "(5, 2 included)" or "(8 at peak, 2 included)", after a feature's name. */
const COUNTS = new RegExp(String.raw` \((${NUMBER})( at peak)?(?:, (${NUMBER}) included)?\)$`);
const BILLED_BY = ', as billed by ';

type LineWords = Pick<Wording, 't' | 'number'>;

interface DescribedLine {
  type: LineType;
  description: string;
  feature: string | null;
}

function withCounts({ t, number }: LineWords, text: string): string {
  const counts = COUNTS.exec(text);
  if (!counts) return text;
  const [, used = '', atPeak, free] = counts;
  const local = (english: string): string => number(english.replaceAll(',', ''));
  const counted = atPeak ? t('line.peak', { quantity: local(used) }) : local(used);
  const all = free ? t('line.included', { counted, included: local(free) }) : counted;
  return `${text.slice(0, counts.index)} (${all})`;
}

function withProvider({ t }: LineWords, text: string): string {
  const at = text.lastIndexOf(BILLED_BY);
  if (at < 0) return text;
  return t('line.billedBy', { name: text.slice(0, at), provider: text.slice(at + BILLED_BY.length) });
}

/** The engine stores its own words in English, around the operator's names for things. Only those are translated. */
export function lineDescription(words: LineWords, { type, description, feature }: DescribedLine): string {
  if (type === 'one_off') return description;
  const text = feature ? withCounts(words, description) : withProvider(words, description);
  if (!PREFIXED_TYPES.includes(type)) return text;
  const key = `line.${type}`;
  const english = translator('en', 'documents')(key, { name: '' });
  return text.startsWith(english) ? words.t(key, { name: text.slice(english.length) }) : text;
}

/** An invoice or a quote, with its lines as they read in this locale. */
export function withWordedLines<Lined extends { lines: DescribedLine[] }>(
  lined: Lined,
  locale: string,
): Lined {
  const words = wordingFor({ locale, timezone: 'UTC' }, 'documents');
  const lines = lined.lines.map((line) => ({ ...line, description: lineDescription(words, line) }));
  return { ...lined, lines };
}

export interface StepText {
  text: string;
  quantity?: string;
  unitAmount?: string;
  amount?: string;
}

function tierText(words: Wording, step: Extract<Step, { kind: 'tier' }>, currency: string): string {
  const { t, number } = words;
  const above = number(step.above);
  let range = t('step.tierAbove', { above });
  if (step.up_to !== null) {
    const upTo = number(step.up_to);
    range = Decimal(step.above).eq(0)
      ? t('step.tierFirst', { upTo })
      : t('step.tierBetween', { above, upTo });
  }
  return Decimal(step.flat_amount).eq(0)
    ? range
    : t('step.withFlatFee', { range, fee: words.money(step.flat_amount, currency) });
}

/** One step of a line's arithmetic, as a row of a table. */
export function describeStep(words: Wording, step: Step, currency: string): StepText {
  const { t, number } = words;
  const money = (minor: string): string => words.money(minor, currency);
  const priced = (
    text: string,
    quantity: string,
    prices: { unit_amount: string; amount: string },
  ): StepText => ({
    text,
    quantity: number(quantity),
    unitAmount: money(prices.unit_amount),
    amount: money(prices.amount),
  });
  const days = (seconds: number): string => number(Decimal(seconds).div(SECONDS_PER_DAY).round(2));

  switch (step.kind) {
    case 'allowance_proration':
      return {
        text: t('step.allowance_proration', { full: number(step.full), prorated: number(step.prorated) }),
      };
    case 'included':
      return { text: t('step.included'), quantity: number(Decimal(step.quantity).minus(step.billable)) };
    case 'grants':
    case 'not_billed':
      return { text: t(`step.${step.kind}`), quantity: number(step.quantity) };
    case 'units':
      return priced(t('step.units'), step.quantity, step);
    case 'tier':
      return priced(tierText(words, step, currency), step.quantity, step);
    case 'packages':
      return priced(t('step.packages', { size: number(step.size) }), step.packages, step);
    case 'percentage':
      return {
        text: t('step.percentage', { percent: words.percent(step.percent), base: money(step.quantity) }),
        amount: money(step.amount),
      };
    case 'minimum':
    case 'maximum':
    case 'spend_cap':
    case 'discount_returned':
    case 'commitment_offset':
      return { text: t(`step.${step.kind}`), amount: money(step.amount) };
    case 'already_billed':
      return { text: t('step.already_billed'), amount: money(Decimal(0).minus(step.amount).toString()) };
    case 'commitment':
      return { text: t('step.commitment', { commitment: money(step.commitment), spent: money(step.spent) }) };
    case 'proration':
      return {
        text: t('step.proration', {
          days: days(step.seconds_left),
          total: days(step.seconds_total),
          amount: money(step.full_amount),
        }),
      };
  }
}
