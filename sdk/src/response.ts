import { BillwrightError, type RateLimit } from './errors.js';
import type { ApiError } from './generated/objects.js';

function readRateLimit(headers: Headers): RateLimit | null {
  if (!headers.has('ratelimit-limit')) return null;
  const read = (name: string): number => Number(headers.get(`ratelimit-${name}`));
  return { limit: read('limit'), remaining: read('remaining'), resetSeconds: read('reset') };
}

/** The header holds either seconds or a date. */
function readRetryAfter(headers: Headers): number | null {
  const value = headers.get('retry-after') ?? '';
  const delay = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(delay) ? null : Math.max(0, delay);
}

function parseJson(text: string): { error?: ApiError } | null {
  try {
    return JSON.parse(text) as { error?: ApiError } | null;
  } catch {
    return null;
  }
}

export async function readResponse(response: Response, isDownload = false): Promise<unknown> {
  if (response.ok && isDownload) return response.blob();
  const body = parseJson(await response.text());
  if (response.ok && body) return body;

  const { status, headers } = response;
  const details = {
    status,
    requestId: body?.error?.request_id ?? headers.get('request-id'),
    rateLimit: readRateLimit(headers),
    retryAfterMs: readRetryAfter(headers),
  };
  if (!body?.error?.code) {
    throw new BillwrightError(
      'unexpected_response',
      `The answer (HTTP ${status}) is not from the Billwright API.`,
      {
        ...details,
        fix: 'Check the url, and any proxy in front of Billwright.',
      },
    );
  }
  const { code, message, fix, param, docs_url: docsUrl } = body.error;
  throw new BillwrightError(code, message, { ...details, fix, param, docsUrl });
}
