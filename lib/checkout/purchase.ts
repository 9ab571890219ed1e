import type { AmountPurchase, PlanPurchase, Purchase } from '@/db/schema/checkout';
import { requirePlan } from '@/lib/catalog/find';
import { invalidRequest } from '@/lib/core/errors';
import type { Context } from '@/lib/operation/context';
import type { PurchaseInput } from './schemas';

const PLAN_ONLY = [
  'quantities',
  'addons',
  'coupon',
  'promotion_code',
  'trial_days',
  'native',
  'adjustable_quantities',
  'allow_promotion_codes',
] as const;

/** Refuses a request that names nothing to pay for, or two things, or fields that belong to another. */
export function assertOneSubject<Input extends PurchaseInput>(
  input: Input,
  subjects: (keyof Input & string)[],
): void {
  const [first, second] = subjects.filter((field) => input[field] !== undefined);
  const fix = `Give exactly one of: ${subjects.join(', ')}.`;
  if (!first) throw invalidRequest('plan', 'There is nothing to pay for.', fix);
  if (second) throw invalidRequest(second, `${second} cannot go with ${first}.`, fix);

  const stray = [
    ...(first === 'plan' ? [] : PLAN_ONLY),
    ...(first === 'amount' ? [] : ['description' as const]),
    ...(first === 'plan' || first === 'invoice' ? ['currency' as const] : []),
  ].find((field) => input[field] !== undefined);
  if (stray) throw invalidRequest(stray, `${stray} cannot go with ${first}.`, 'Leave it out.');
}

export function isNativePurchase(purchase: Purchase): purchase is PlanPurchase & { native: true } {
  return purchase.kind === 'plan' && purchase.native === true;
}

function toAmountPurchase({ lines, amount, description }: PurchaseInput): AmountPurchase {
  if (lines) return { kind: 'amount', lines };
  if (!description) throw invalidRequest('description', 'description is required with an amount.');
  return { kind: 'amount', lines: [{ description, quantity: '1', unit_amount: String(amount) }] };
}

export async function resolvePurchase(
  ctx: Context,
  input: PurchaseInput,
): Promise<{ purchase: PlanPurchase | AmountPurchase; currency: string }> {
  const { plan, quantities, addons, coupon, promotion_code, trial_days, currency } = input;
  if (!plan) {
    if (!currency) throw invalidRequest('currency', 'currency is required with an amount or lines.');
    return { purchase: toAmountPurchase(input), currency };
  }
  if (coupon && input.allow_promotion_codes) {
    throw invalidRequest(
      'allow_promotion_codes',
      'A checkout with a coupon cannot take a promotion code too.',
    );
  }
  const { native } = input;
  if (native && (coupon || promotion_code || input.allow_promotion_codes)) {
    throw invalidRequest(
      'native',
      'A subscription that its provider runs cannot have a coupon.',
      'Leave out one or the other.',
    );
  }
  const purchase: PlanPurchase = {
    kind: 'plan',
    ...{ plan, quantities, addons, coupon, promotion_code, trial_days, native },
    adjustable_quantities: input.adjustable_quantities ?? false,
    allow_promotion_codes: input.allow_promotion_codes ?? !(coupon || native),
  };
  return { purchase, currency: (await requirePlan(ctx, plan)).version.currency };
}
