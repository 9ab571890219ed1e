import { BillwrightError, callSafely, isBillwrightError, isOutage } from './errors.js';
import { API_VERSION } from './generated/routes.js';
import type { ConnectionOptions, RequestOptions } from './options.js';
import { type PreparedRequest, prepareRequest } from './request.js';
import { readResponse } from './response.js';
import type { Params, Route } from './route.js';

const KEY_PATTERN = /^[sp]k_(test|live)_[\w-]{24,200}$/;
const DEFAULT_URL = 'http://127.0.0.1:3000';
const DEFAULT_TIMEOUT_MS = 30_000;
const DEFAULT_MAX_RETRIES = 3;
const DEFAULT_MAX_RETRY_DELAY_MS = 10_000;
const FIRST_RETRY_DELAY_MS = 500;

function setting(name: string): string | undefined {
  return typeof process === 'undefined' ? undefined : process.env[name] || undefined;
}

function checkKey(key: string | undefined): string {
  if (key && KEY_PATTERN.test(key)) return key;
  throw new BillwrightError('invalid_key', key ? 'The API key is malformed.' : 'There is no API key.', {
    fix: 'Pass key or set BILLWRIGHT_KEY, with the whole key from Settings, API keys.',
  });
}

function checkUrl(url: string): string {
  if (/^https?:\/\//.test(url) && URL.canParse(url)) return url.replace(/(\/api\/v1)?\/*$/, '');
  throw new BillwrightError('invalid_request', 'url is not an http or https address.', {
    param: 'url',
    fix: 'Pass where Billwright runs, such as https://billing.example.com.',
  });
}

/** Jitter keeps clients that failed together from returning together. */
function retryDelay({ retryAfterMs }: BillwrightError, retry: number, cap: number): number {
  const backoff = Math.min(cap, FIRST_RETRY_DELAY_MS * 2 ** retry) * (0.5 + Math.random() / 2);
  return Math.min(cap, (retryAfterMs ?? 0) + backoff);
}

function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(end, milliseconds);
    function end(): void {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    }
    signal?.addEventListener('abort', end);
  });
}

export class Connection {
  // Private in JavaScript too, so that logging a client never prints its key.
  readonly #key: string;
  readonly #url: string;
  readonly #options: ConnectionOptions;

  constructor(options: ConnectionOptions) {
    this.#key = checkKey(options.key ?? setting('BILLWRIGHT_KEY'));
    this.#url = checkUrl(options.url ?? setting('BILLWRIGHT_URL') ?? DEFAULT_URL);
    this.#options = options;
  }

  report(error: BillwrightError): void {
    callSafely(() => this.#options.errorReporter?.(error));
  }

  async send<Result>(route: Route, params: object = {}, options: RequestOptions = {}): Promise<Result> {
    if (this.#key.startsWith('pk_') && !route.publishable) {
      throw new BillwrightError(
        'invalid_key',
        `A publishable key cannot call ${route.method} ${route.path}.`,
        {
          fix: 'Call it from your server, with a secret key.',
        },
      );
    }
    const request = prepareRequest(route, params as Params, options.idempotencyKey);
    const maxRetries = options.maxRetries ?? this.#options.maxRetries ?? DEFAULT_MAX_RETRIES;
    const maxDelay = options.maxRetryDelayMs ?? this.#options.maxRetryDelayMs ?? DEFAULT_MAX_RETRY_DELAY_MS;

    for (let retry = 0; ; retry += 1) {
      try {
        return (await this.#attempt(route, request, options)) as Result;
      } catch (error) {
        if (!isBillwrightError(error)) throw error;
        if (retry >= maxRetries || !isOutage(error)) {
          this.report(error);
          throw error;
        }
        await pause(retryDelay(error, retry, maxDelay), options.signal);
      }
    }
  }

  async #attempt(route: Route, request: PreparedRequest, options: RequestOptions): Promise<unknown> {
    const { signal } = options;
    signal?.throwIfAborted();
    const timeoutMs = options.timeoutMs ?? this.#options.timeoutMs ?? DEFAULT_TIMEOUT_MS;
    const ended = new AbortController();
    const end = (): void => ended.abort();
    const timer = setTimeout(end, timeoutMs);
    signal?.addEventListener('abort', end);
    try {
      const response = await (this.#options.fetch ?? fetch)(`${this.#url}/api/v1${request.target}`, {
        method: route.method,
        headers: {
          ...request.headers,
          authorization: `Bearer ${this.#key}`,
          'billwright-version': API_VERSION,
        },
        body: request.body as BodyInit | undefined,
        // A followed redirect turns a POST into a GET, whose answer would look like success.
        redirect: 'manual',
        signal: ended.signal,
      });
      return await readResponse(response, route.download);
    } catch (cause) {
      if (isBillwrightError(cause)) throw cause;
      signal?.throwIfAborted();
      const fix = 'Check that Billwright runs there. The request may still have taken effect.';
      throw ended.signal.aborted
        ? new BillwrightError('timeout', `${this.#url} did not answer within ${timeoutMs} ms.`, { fix })
        : new BillwrightError('connection_failed', `The connection to ${this.#url} failed.`, { fix, cause });
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
    }
  }
}
