import type { z } from 'zod';
import type { TransactionContext } from '@/lib/operation/context';
import { parseInput } from '@/lib/operation/parse-input';
import type { choiceFields } from '@/lib/subscriptions/schemas';
import { createSession } from './create';
import { checkoutInput, sessionUrl } from './schemas';

type Subject =
  | { invoice: string }
  | { save_method: true }
  | (z.input<z.ZodObject<typeof choiceFields>> & {
      promotion_code?: string;
      adjustable_quantities?: boolean;
    });

/** The address of a checkout for a customer, which comes back to `returnUrl` whether or not they go through with it. */
export async function createCheckoutLink(
  ctx: TransactionContext,
  { customerId, returnUrl }: { customerId: string; returnUrl: string },
  subject: Subject,
): Promise<{ url: string }> {
  const request = { ...subject, customer: customerId, success_url: returnUrl, cancel_url: returnUrl };
  return { url: sessionUrl(await createSession(ctx, parseInput(checkoutInput, request), 'portal')) };
}
