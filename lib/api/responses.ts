import { appUrl } from '@/lib/core/config';
import type { AppError } from '@/lib/core/errors';
import type { FileOutput } from '@/lib/operation/operation';

type Headers = Record<string, string>;

export function jsonResponse(body: unknown, status = 200, headers: Headers = {}): Response {
  return new Response(JSON.stringify(body), {
    status,
    headers: { 'content-type': 'application/json', ...headers },
  });
}

export function errorResponse(error: AppError, requestId: string, headers: Headers = {}): Response {
  const { code, message, fix, param, retryAfterSeconds } = error;
  const body = { code, message, fix, param, docs_url: appUrl(`/docs/errors#${code}`), request_id: requestId };
  const retry: Headers = error.status === 429 ? { 'retry-after': String(retryAfterSeconds ?? 1) } : {};
  return jsonResponse({ error: body }, error.status, { ...headers, ...retry });
}

/** Always a download, under a name that cannot break out of its header. */
export function fileResponse({ filename, content_type, body }: FileOutput, headers: Headers = {}): Response {
  const plainName = filename.replace(/[^\w. -]/g, '_');
  const fullName = encodeURIComponent(filename.toWellFormed()).replace(/['()*]/g, '_');
  return new Response(body as BodyInit, {
    headers: {
      ...headers,
      'content-type': content_type,
      'content-disposition': `attachment; filename="${plainName}"; filename*=UTF-8''${fullName}`,
      'x-content-type-options': 'nosniff',
      'cache-control': 'private, no-store',
    },
  });
}
