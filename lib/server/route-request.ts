import type { RequestListener } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { MCP_PATH, mcpApi } from '@/lib/api/mcp/route';
import { createRequestHistogram } from '@/lib/api/metrics';
import { monitoringApi } from '@/lib/api/monitoring';
import { restApi } from '@/lib/api/rest';
import { answerUsageCall } from '@/lib/api/usage-listener';
import { config } from '@/lib/core/config';
import { SECOND_MS } from '@/lib/core/time';

const MONITORING_PATH = /^\/api\/(health\/|metrics\b)/;

const isApiCall = (url = ''): boolean => url.startsWith('/api/v1/');

function timed(handle: RequestListener): RequestListener {
  const durations = createRequestHistogram();
  return (request, response) => {
    const startedAt = performance.now();
    response.on('finish', () => {
      const labels = { surface: isApiCall(request.url) ? 'api' : 'web', status: response.statusCode };
      durations.observe(labels, (performance.now() - startedAt) / SECOND_MS);
    });
    handle(request, response);
  };
}

/** Answers the REST API here, since Next's router is ten times slower, and leaves the pages to `pages`. */
export function routeRequests(pages: RequestListener): RequestListener {
  const api = getRequestListener(restApi.fetch);
  const monitoring = getRequestListener(monitoringApi.fetch);
  const mcp = getRequestListener(mcpApi.fetch);
  const route: RequestListener = (request, response) => {
    if (answerUsageCall(request, response)) return;
    if (isApiCall(request.url)) return api(request, response);
    if (MONITORING_PATH.test(request.url ?? '')) return monitoring(request, response);
    if (request.url === MCP_PATH) return mcp(request, response);
    return pages(request, response);
  };
  return config().METRICS_TOKEN ? timed(route) : route;
}
