import { serveProviderWebhook } from '@/lib/api/provider-webhooks';

export async function POST(
  request: Request,
  { params }: { params: Promise<{ provider: string }> },
): Promise<Response> {
  return serveProviderWebhook((await params).provider, request);
}
