'use server';

import { notFound, redirect } from 'next/navigation';
import { z } from 'zod';
import type { ActionError, ActionResult } from '@/lib/api/action-result';
import { requirePayer } from '@/lib/api/payer-session';
import { runAction } from '@/lib/api/run-action';
import type { ErrorCode } from '@/lib/core/errors';
import { positiveAmountField, referenceField } from '@/lib/core/fields';
import { translator } from '@/lib/core/messages';
import { TEST_CARDS } from '@/lib/providers/sandbox/cards';
import { findTestCheckout, payTestCheckout } from '@/lib/providers/sandbox/test-page';

/** The API words these for an operator. */
const REFUSALS: Partial<Record<ErrorCode, string>> = {
  coupon_not_applicable: 'code',
  price_changed: 'priceChanged',
  payment_in_progress: 'inProgress',
  link_expired: 'expired',
  subscription_exists: 'subscribed',
  unpaid_invoice: 'unpaid',
  rate_limited: 'tooMany',
  provider_unavailable: 'unavailable',
  provider_not_connected: 'unavailable',
  unsupported_by_provider: 'unavailable',
  invalid_state: 'changed',
};

function inPayersWords(error: ActionError, locale: string): ActionError {
  const byField = { promotion_code: 'code', provider: 'unavailable' }[error.param ?? ''];
  const key = error.code === 'rate_limited' ? REFUSALS.rate_limited : (byField ?? REFUSALS[error.code]);
  return key ? { ...error, message: translator(locale, 'pay')(`refusal.${key}`), fix: null } : error;
}

export async function runPayerOperation(
  { kind, token, locale }: { kind: 'checkout' | 'invoice'; token: string; locale: string },
  name: string,
  input: unknown,
  idempotencyKey?: string,
): Promise<ActionResult<unknown>> {
  const caller = await requirePayer(kind === 'invoice' ? kind : 'checkout', token);
  const result = await runAction(caller, name, input, idempotencyKey);
  return result.error ? { error: inPayersWords(result.error, locale) } : result;
}

const testPayment = z.object({
  environment: referenceField,
  reference: referenceField,
  card: z.enum(TEST_CARDS),
  amount: positiveAmountField.optional(),
});

export async function payWithTestCard(input: unknown): Promise<void> {
  const { environment, reference, ...payment } = testPayment.safeParse(input).data ?? notFound();
  await payTestCheckout(environment, reference, payment);
  const checkout = (await findTestCheckout(environment, reference)) ?? notFound();
  // Inside a frame, it is the page around it that moves on.
  redirect(checkout.style === 'embedded' ? `/pay/test/${environment}/${reference}` : checkout.returnUrl);
}
