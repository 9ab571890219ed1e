// The invoice lines for what is billed in advance: whole periods, the rest of one, and time not used.
import type { DraftLine } from '@/lib/core/lines';
import { roundAmount } from '@/lib/core/money';
import { type Period, toIso } from '@/lib/core/time';
import { prorate } from './proration';
import { type AdvanceCharge, type AdvanceItem, type PricedPlan, quantityCharge, type Terms } from './terms';

/** A line that buys time, and so is in force until its period ends or a change replaces it. */
export interface AdvanceLine extends DraftLine, Pick<AdvanceCharge, 'component' | 'signature'> {
  period: NonNullable<DraftLine['period']>;
  plan: NonNullable<DraftLine['plan']>;
  /** The description without "Remaining time on". */
  label: string;
}

export function planLineFields(plan: PricedPlan): Required<Pick<DraftLine, 'plan' | 'taxClass'>> {
  return { plan: { key: plan.key, versionId: plan.versionId }, taxClass: plan.taxClass };
}

/** A charge from `start` to the end of `span`, prorated unless that is all of it. */
export function advanceLine(charge: AdvanceCharge, span: Period, start: Date): AdvanceLine {
  const share = start > span.start ? prorate(charge.exact, span, start) : null;
  return {
    ...planLineFields(charge.plan),
    component: charge.component,
    signature: charge.signature,
    type: charge.type,
    label: charge.description,
    description: charge.description,
    quantity: charge.quantity,
    unitAmount: share ? undefined : charge.unitAmount,
    feature: charge.feature,
    amount: share ? share.amount : roundAmount(charge.exact),
    period: { start: toIso(start), end: toIso(span.end) },
    steps: share ? [...charge.steps, share.step] : charge.steps,
  };
}

export function remainingTimeLine(charge: AdvanceCharge, span: Period, start: Date): AdvanceLine {
  const line = advanceLine(charge, span, start);
  return { ...line, type: 'remaining_time', description: `Remaining time on ${line.label}` };
}

/** What one more entity, on top of `heldBefore`, adds to the price for the rest of the period. */
export function addedEntityLine(
  terms: Terms,
  advance: AdvanceItem,
  span: Period,
  added: { heldBefore: number; at: Date; name: string },
): AdvanceLine {
  const before = quantityCharge(terms, advance, added.heldBefore);
  const after = quantityCharge(terms, advance, added.heldBefore + 1);
  const difference: AdvanceCharge = {
    ...after,
    description: `${advance.item.name}: ${added.name}`,
    quantity: '1',
    unitAmount: undefined,
    exact: after.exact.minus(before.exact),
    steps: [...after.steps, { kind: 'already_billed', amount: before.exact.toString() }],
  };
  return remainingTimeLine(difference, span, added.at);
}

export interface BilledTime extends Pick<
  AdvanceLine,
  'description' | 'quantity' | 'plan' | 'feature' | 'taxRates'
> {
  /** Net of discount. */
  amount: number;
  start: string;
  end: string;
}

/** Credits what was really billed for the time after `at`, and never more than is still `uncredited`. */
export function unusedTimeLine(billed: BilledTime, at: Date, uncredited: number): DraftLine {
  const { amount, step } = prorate(
    billed.amount,
    { start: new Date(billed.start), end: new Date(billed.end) },
    at,
  );
  const capped = amount > Math.max(uncredited, 0);
  const credit = capped ? Math.max(uncredited, 0) : amount;
  return {
    type: 'unused_time',
    description: `Unused time on ${billed.description}`,
    quantity: billed.quantity,
    amount: 0 - credit,
    plan: billed.plan,
    feature: billed.feature,
    taxRates: billed.taxRates,
    period: { start: toIso(at), end: billed.end },
    steps: capped ? [step, { kind: 'maximum', amount: String(credit) }] : [step],
  };
}

export function setupFeeLine(plan: PricedPlan): DraftLine {
  const [quantity, amount] = ['1', String(plan.setupFee)];
  return {
    ...planLineFields(plan),
    type: 'setup_fee',
    description: `Set-up of ${plan.name}`,
    quantity,
    unitAmount: amount,
    amount: plan.setupFee,
    steps: [{ kind: 'units', quantity, unit_amount: amount, amount }],
  };
}
