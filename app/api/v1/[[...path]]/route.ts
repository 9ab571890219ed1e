// `billwright start` answers these paths ahead of Next. This mount is for a plain `next start`.
import { restApi } from '@/lib/api/rest';

export const dynamic = 'force-dynamic';

async function serve(request: Request): Promise<Response> {
  return restApi.fetch(request);
}

export { serve as DELETE, serve as GET, serve as OPTIONS, serve as PATCH, serve as POST, serve as PUT };
