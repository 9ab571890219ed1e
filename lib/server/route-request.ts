import type { RequestListener } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { restApi } from '@/lib/api/rest';

/** Answers the REST API here, since Next's router is ten times slower, and leaves the rest to `pages`. */
export function routeRequests(pages: RequestListener): RequestListener {
  const api = getRequestListener(restApi.fetch);
  return (request, response) => (request.url?.startsWith('/api/v1/') ? api : pages)(request, response);
}
