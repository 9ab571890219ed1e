// An invoice line in its reader's language. The wording's area is `documents`.
import { Decimal } from '@/lib/core/decimal';
import type { LineType, Step } from '@/lib/core/lines';
import { translator } from '@/lib/core/messages';
import type { Wording } from '@/lib/core/wording';

const SECONDS_PER_DAY = 86_400;
const WORDED_TYPES: LineType[] = ['unused_time', 'remaining_time', 'setup_fee', 'true_up'];

/** The engine stores its own words in English, ahead of the operator's name for a plan. Only those are translated. */
export function lineDescription(
  { t }: Pick<Wording, 't'>,
  line: { type: LineType; description: string },
): string {
  if (!WORDED_TYPES.includes(line.type)) return line.description;
  const key = `line.${line.type}`;
  const english = translator('en', 'documents')(key, { name: '' });
  return line.description.startsWith(english)
    ? t(key, { name: line.description.slice(english.length) })
    : line.description;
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
