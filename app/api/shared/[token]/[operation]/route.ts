// Under /api, so that the proxy for pages does not hold a second copy of a large upload.
import { refuseDownload, refuseUpload, serveDownload, serveUpload } from '@/lib/api/files';
import { admit } from '@/lib/api/shared-visit';

interface FileRoute {
  params: Promise<{ token: string; operation: string }>;
}

export async function GET(request: Request, { params }: FileRoute): Promise<Response> {
  const { token, operation } = await params;
  const { caller, refusal, audience } = await admit(token, request.headers);
  return refusal ? refuseDownload(refusal, audience) : serveDownload(caller, operation, request, audience);
}

export async function POST(request: Request, { params }: FileRoute): Promise<Response> {
  const { token, operation } = await params;
  const { caller, refusal, audience } = await admit(token, request.headers);
  return refusal ? refuseUpload(refusal, audience) : serveUpload(caller, operation, request, audience);
}
