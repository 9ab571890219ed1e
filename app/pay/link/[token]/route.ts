import { requirePayer, sendToCheckout } from '@/lib/api/payer-session';
import { openPayLink } from '@/lib/checkout/pay-link-operations';
import { execute } from '@/lib/operation/execute';

export async function GET(
  request: Request,
  { params }: { params: Promise<{ token: string }> },
): Promise<Response> {
  const caller = await requirePayer('link', (await params).token);
  return sendToCheckout(request, caller, () => execute(openPayLink, caller, {}));
}
