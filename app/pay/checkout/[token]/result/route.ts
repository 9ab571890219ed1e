import { requirePayer } from '@/lib/api/payer-session';
import { refreshSession } from '@/lib/checkout/pay';
import { openedId } from '@/lib/checkout/payers';
import { addressAfter } from '@/lib/checkout/signed-return';
import { createContext } from '@/lib/operation/context';

/** Where a provider sends the buyer back to. Whatever it adds to the address is ignored: it is asked instead. */
export async function GET(
  _request: Request,
  { params }: { params: Promise<{ token: string }> },
): Promise<Response> {
  const ctx = createContext(await requirePayer('checkout', (await params).token));
  return Response.redirect(await addressAfter(ctx, await refreshSession(ctx, openedId(ctx))), 303);
}
