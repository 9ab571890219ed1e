import { requirePayer } from '@/lib/api/payer-session';
import { requireSession } from '@/lib/checkout/find';
import { openedId } from '@/lib/checkout/payers';
import { appUrl } from '@/lib/core/config';
import { addMilliseconds, wallClock } from '@/lib/core/time';
import { createContext } from '@/lib/operation/context';
import { createPortalLink, LINK_LIFE_MS } from '@/lib/portal/links';

/** Only a checkout that has just made its customer opens their portal. Anyone else signs in by e-mail. */
export async function GET(
  _request: Request,
  { params }: { params: Promise<{ token: string }> },
): Promise<Response> {
  const ctx = createContext(await requirePayer('checkout', (await params).token));
  const { status, newCustomer, customerId, completedAt } = await requireSession(ctx, openedId(ctx));
  const isFresh = completedAt !== null && addMilliseconds(completedAt, LINK_LIFE_MS) > wallClock();
  if (status !== 'succeeded' || !newCustomer || !customerId || !isFresh) {
    return Response.redirect(appUrl(`/portal/sign-in/${ctx.environment.id}`), 303);
  }
  return Response.redirect((await createPortalLink(ctx, { customerId })).url, 303);
}
