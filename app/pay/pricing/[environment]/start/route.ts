import { requireVisitor, sendToCheckout } from '@/lib/api/payer-session';
import { startStorefrontCheckout } from '@/lib/checkout/operations';
import { appUrl } from '@/lib/core/config';
import { execute } from '@/lib/operation/execute';

const MAX_FORM_BYTES = 16_384;

/** Anyone can post here, so only a body that is known to be small is read. */
async function readAddons(request: Request): Promise<string[]> {
  const length = Number(request.headers.get('content-length'));
  if (!length || length > MAX_FORM_BYTES) return [];
  return new URLSearchParams(await request.text()).getAll('addon');
}

export async function POST(
  request: Request,
  { params }: { params: Promise<{ environment: string }> },
): Promise<Response> {
  const caller = await requireVisitor((await params).environment);
  const input = {
    plan: new URL(request.url).searchParams.get('plan'),
    addons: (await readAddons(request)).map((plan) => ({ plan })),
    cancel_url: appUrl(`/pay/pricing/${caller.environment.id}`),
  };
  return sendToCheckout(request, caller, () => execute(startStorefrontCheckout, caller, input));
}
