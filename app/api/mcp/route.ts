// `billwright start` answers this path ahead of Next. This mount is for a plain `next start`.
import { mcpApi } from '@/lib/api/mcp/route';

export const dynamic = 'force-dynamic';

async function serve(request: Request): Promise<Response> {
  return mcpApi.fetch(request);
}

export { serve as DELETE, serve as GET, serve as POST };
