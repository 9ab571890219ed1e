import { refuseDownload } from '@/lib/api/files';
import { requirePayer, visitorLocale } from '@/lib/api/payer-session';
import { fileResponse } from '@/lib/api/responses';
import { openedId } from '@/lib/checkout/payers';
import { invoicePdf } from '@/lib/documents/files';
import { createContext } from '@/lib/operation/context';
import { toAppError } from '@/lib/operation/execute';

export async function GET(
  _request: Request,
  { params }: { params: Promise<{ token: string }> },
): Promise<Response> {
  const ctx = createContext(await requirePayer('invoice', (await params).token));
  try {
    return fileResponse(await invoicePdf(ctx, openedId(ctx)));
  } catch (error) {
    return refuseDownload(toAppError(error, ctx.requestId), {
      surface: 'pay',
      locale: await visitorLocale(),
    });
  }
}
