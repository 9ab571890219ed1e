import { z } from 'zod';
import type { WorkflowContext } from '@/lib/operation/context';
import { type ChangeInput, changeSubscription } from '@/lib/subscriptions/change';
import { requireSubscription } from '@/lib/subscriptions/find';
import { changeNative } from '@/lib/subscriptions/native/actions';
import { isNative } from '@/lib/subscriptions/native/guard';
import { presentSubscription } from '@/lib/subscriptions/present';
import { lockSubscription } from '@/lib/subscriptions/renew';
import { changeQuoteFields, subscriptionSchema } from '@/lib/subscriptions/schemas';
import { actAndCollect } from './collect';
import { assertNotDeclined } from './refusals';

export const changeResultSchema = z.object({
  subscription: subscriptionSchema.describe(
    'While it has a pending_invoice, the change still awaits payment.',
  ),
  invoice: z.string().nullable(),
  ...changeQuoteFields,
});

export async function changeAndPay(
  ctx: WorkflowContext,
  id: string,
  input: ChangeInput,
): Promise<z.output<typeof changeResultSchema>> {
  const current = await requireSubscription(ctx, id);
  if (isNative(current)) return changeNative(ctx, current, input);
  const { result, payment } = await actAndCollect(ctx, async (tx) => {
    const { quote, invoice } = await changeSubscription(tx, await lockSubscription(tx, id), input);
    return { result: { ...quote, invoice: invoice?.id ?? null }, invoice };
  });
  assertNotDeclined(payment, 'Nothing was changed, and nothing is owed.');
  return { ...result, subscription: await presentSubscription(ctx, await requireSubscription(ctx, id)) };
}
