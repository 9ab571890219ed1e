import { requireCustomer } from '@/lib/customers/find';
import { withWordedLines } from '@/lib/documents/line-text';
import type { Context } from '@/lib/operation/context';
import type { QuoteView } from '@/lib/subscriptions/schemas';
import { ownCustomerId } from './visits';

/** A quote with its lines worded as on the customer's invoice. */
export async function wordQuote<Quote extends QuoteView>(ctx: Context, quote: Quote): Promise<Quote> {
  const { locale } = await requireCustomer(ctx, ownCustomerId(ctx));
  return withWordedLines(quote, locale);
}
