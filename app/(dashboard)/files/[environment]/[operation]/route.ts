import { refuseDownload, refuseUpload, serveDownload, serveUpload } from '@/lib/api/files';
import { environmentGone, memberCallerIn } from '@/lib/api/member-caller';

interface FileRoute {
  params: Promise<{ environment: string; operation: string }>;
}

export async function GET(request: Request, { params }: FileRoute): Promise<Response> {
  const { environment, operation } = await params;
  const caller = await memberCallerIn(environment);
  return caller ? serveDownload(caller, operation, request) : refuseDownload(environmentGone());
}

export async function POST(request: Request, { params }: FileRoute): Promise<Response> {
  const { environment, operation } = await params;
  const caller = await memberCallerIn(environment);
  return caller ? serveUpload(caller, operation, request) : refuseUpload(environmentGone());
}
