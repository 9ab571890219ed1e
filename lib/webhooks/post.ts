import { type IncomingMessage, request as requestHttp } from 'node:http';
import { request as requestHttps } from 'node:https';
import { config } from '@/lib/core/config';
import { messageOf } from '@/lib/core/errors';
import { SECOND_MS } from '@/lib/core/time';
import { publicLookup, refuseUrl } from './address-guard';

const KEPT_ANSWER_BYTES = 2000;

export interface Answer {
  responseStatus: number | null;
  responseBody: string | null;
  error: string | null;
  durationMs: number;
}

interface Message {
  url: string;
  headers: Record<string, string>;
  body: string;
  timeoutSeconds: number;
}

/** The status decides the outcome, so a body that breaks off is kept as far as it came. */
function readStart(response: IncomingMessage): Promise<string> {
  return new Promise((resolve) => {
    let kept = Buffer.alloc(0);
    response.on('data', (chunk: Buffer) => {
      kept = Buffer.concat([kept, chunk]).subarray(0, KEPT_ANSWER_BYTES);
      if (kept.length === KEPT_ANSWER_BYTES) response.destroy();
    });
    response.on('close', () => resolve(kept.toString().replaceAll('\0', '')));
  });
}

function open({ url, headers, body }: Message, signal: AbortSignal): Promise<IncomingMessage> {
  const allowPrivate = config().ALLOW_PRIVATE_WEBHOOKS;
  const refusal = refuseUrl(url, allowPrivate);
  if (refusal) throw new Error(`The address ${refusal}.`);
  const request = new URL(url).protocol === 'https:' ? requestHttps : requestHttp;
  const lookup = allowPrivate ? undefined : publicLookup;
  return new Promise((resolve, reject) => {
    // No shared agent: a pooled socket could have been opened without the guard.
    request(url, { method: 'POST', headers, agent: false, lookup, signal }, resolve)
      .on('error', reject)
      .on('close', () => reject(new Error('The connection closed without an answer.')))
      .end(body);
  });
}

function describeFailure(error: unknown): string {
  return error instanceof AggregateError ? messageOf(error.errors[0]) : messageOf(error);
}

/** One POST that follows no redirect and never throws. */
export async function post(message: Message, stopping?: AbortSignal): Promise<Answer> {
  const started = performance.now();
  const elapsed = (): number => Math.round(performance.now() - started);
  const ended = new AbortController();
  const end = (): void => ended.abort();
  const timer = setTimeout(end, message.timeoutSeconds * SECOND_MS);
  stopping?.addEventListener('abort', end);
  try {
    const response = await open(message, ended.signal);
    const responseBody = await readStart(response);
    return { responseStatus: response.statusCode ?? null, responseBody, error: null, durationMs: elapsed() };
  } catch (failure) {
    const error = ended.signal.aborted
      ? `No answer within ${message.timeoutSeconds} s.`
      : describeFailure(failure);
    return { responseStatus: null, responseBody: null, error, durationMs: elapsed() };
  } finally {
    clearTimeout(timer);
    stopping?.removeEventListener('abort', end);
  }
}
