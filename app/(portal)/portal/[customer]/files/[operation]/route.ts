import { serveDownload } from '@/lib/api/files';
import { requireVisit } from '@/lib/api/portal-session';

interface FileRoute {
  params: Promise<{ customer: string; operation: string }>;
}

export async function GET(request: Request, { params }: FileRoute): Promise<Response> {
  const { customer, operation } = await params;
  const { caller, locale } = await requireVisit(customer);
  return serveDownload(caller, operation, request, { surface: 'portal', locale });
}
