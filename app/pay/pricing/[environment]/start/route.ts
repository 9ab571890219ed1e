import { requireShopper, sendToCheckout } from '@/lib/api/payer-session';
import { startStorefrontCheckout } from '@/lib/checkout/operations';
import { appUrl } from '@/lib/core/config';
import { execute } from '@/lib/operation/execute';

export async function POST(
  request: Request,
  { params }: { params: Promise<{ environment: string }> },
): Promise<Response> {
  const caller = await requireShopper((await params).environment);
  const input = {
    plan: new URL(request.url).searchParams.get('plan'),
    cancel_url: appUrl(`/pay/pricing/${caller.environment.id}`),
  };
  return sendToCheckout(request, caller, () => execute(startStorefrontCheckout, caller, input));
}
