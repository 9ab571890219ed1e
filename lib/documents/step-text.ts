// The arithmetic behind an invoice line, in its reader's language. The wording's area is `documents`.
import { Decimal, minDecimal } from '@/lib/core/decimal';
import type { LineType, Step } from '@/lib/core/lines';
import type { Wording } from '@/lib/core/wording';

const SECONDS_PER_DAY = 86_400;
/** Lines that are priced for a whole period first, and then prorated. */
const TIME_TYPES: LineType[] = ['plan', 'quantity', 'remaining_time', 'unused_time'];

const daysIn = (seconds: number): Decimal => Decimal(seconds).div(SECONDS_PER_DAY).round(2);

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

function describeStep(words: Wording, step: Step, currency: string): StepText {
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

  switch (step.kind) {
    case 'allowance_proration':
      return {
        text: t('step.allowance_proration', { full: number(step.full), prorated: number(step.prorated) }),
      };
    case 'included': {
      // Units that credits covered are not billable either, but have a step of their own.
      const free = minDecimal(step.included, Decimal(step.quantity).minus(step.billable));
      return { text: t('step.included'), quantity: number(free) };
    }
    case 'allowance_used':
    case 'earlier_units': {
      const text = t(`step.${step.kind}`, { quantity: number(step.quantity) });
      return 'amount' in step ? { text, amount: money(Decimal(0).minus(step.amount).toString()) } : { text };
    }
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
    case 'lowered_later':
    case 'already_credited':
    case 'discount_returned':
    case 'commitment_offset':
      return { text: t(`step.${step.kind}`), amount: money(step.amount) };
    case 'already_billed':
    case 'unused_time':
      return { text: t(`step.${step.kind}`), amount: money(Decimal(0).minus(step.amount).toString()) };
    case 'commitment':
      return { text: t('step.commitment', { commitment: money(step.commitment), spent: money(step.spent) }) };
    case 'proration':
      return {
        text: t('step.proration', {
          days: number(daysIn(step.seconds_left)),
          total: number(daysIn(step.seconds_total)),
          amount: money(step.full_amount),
        }),
        amount: money(step.amount),
      };
  }
}

/** A credit is a share of what its own line billed, which may have been less than a period. */
function describeCreditStep(words: Wording, step: Step, currency: string): StepText {
  const { t, number, money } = words;
  const credited = (amount: string): string => money(Decimal(0).minus(Decimal(amount).abs()), currency);
  if (step.kind === 'maximum') return { text: t('step.uncredited'), amount: credited(step.amount) };
  if (step.kind !== 'proration') return describeStep(words, step, currency);
  const text = t('step.unused', {
    amount: money(Decimal(step.full_amount).abs(), currency),
    total: daysIn(step.seconds_total).toNumber(),
    days: number(daysIn(step.seconds_left)),
  });
  return { text, amount: credited(step.amount) };
}

/** Says that an amount is not what the line charges, but what the proration starts from. */
function forWholePeriod({ t }: Wording, step: Step, row: StepText): StepText {
  if (row.amount === undefined) return row;
  const text = step.kind === 'units' ? t('step.unitsWholePeriod') : t('step.wholePeriod', { step: row.text });
  return { ...row, text };
}

/** A line's arithmetic, as the rows of a table. */
export function describeSteps(
  words: Wording,
  { type, steps }: { type: LineType; steps: Step[] },
  currency: string,
): StepText[] {
  const describe = type === 'unused_time' ? describeCreditStep : describeStep;
  const proratedAt = TIME_TYPES.includes(type) ? steps.findIndex(({ kind }) => kind === 'proration') : -1;
  return steps.map((step, index) => {
    const row = describe(words, step, currency);
    return index < proratedAt ? forWholePeriod(words, step, row) : row;
  });
}
