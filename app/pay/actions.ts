'use server';

import { notFound, redirect } from 'next/navigation';
import { z } from 'zod';
import type { ActionResult } from '@/lib/api/action-result';
import { requirePayer } from '@/lib/api/payer-session';
import { wordResult } from '@/lib/api/refusal-words';
import { runAction } from '@/lib/api/run-action';
import { quoteOrder } from '@/lib/checkout/payer-operations';
import type { CheckoutQuote } from '@/lib/checkout/quote';
import { positiveAmountField, referenceField } from '@/lib/core/fields';
import { withWordedLines } from '@/lib/documents/line-text';
import { TEST_CARDS } from '@/lib/providers/sandbox/cards';
import { findTestCheckout, payTestCheckout } from '@/lib/providers/sandbox/test-page';

export async function runPayerOperation(
  { kind, token, locale }: { kind: 'checkout' | 'invoice'; token: string; locale: string },
  name: string,
  input: unknown,
  idempotencyKey?: string,
): Promise<ActionResult<unknown>> {
  const caller = await requirePayer(kind === 'invoice' ? kind : 'checkout', token);
  const result = await runAction(caller, name, input, idempotencyKey);
  // Only the page knows the language of a buyer who is no customer yet.
  if (name === quoteOrder.name && result.data)
    return { data: withWordedLines(result.data as CheckoutQuote, locale) };
  return wordResult(result, { surface: 'pay', locale });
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
