import type { HonoRequest } from 'hono';
import { AppError, invalidRequest } from '@/lib/core/errors';
import type { Operation } from '@/lib/operation/operation';
import { refuseDeepNesting } from './nesting';

export const MAX_JSON_BYTES = 4 * 1024 * 1024;
const MAX_IDEMPOTENCY_KEY_LENGTH = 255;

export interface HasHeaders {
  header(name: string): string | undefined;
}

function tooLarge(maxBytes: number): AppError {
  return new AppError('too_large', `The body is larger than the limit of ${maxBytes / 1024 / 1024} MB.`);
}

/** Straight into one buffer, where gathering the pieces first would hold a large file two or three times. */
async function readLargeBody(request: HonoRequest, length: number): Promise<Buffer> {
  const body = Buffer.alloc(length);
  let size = 0;
  for await (const chunk of request.raw.body ?? []) {
    body.set(chunk, size);
    size += chunk.byteLength;
  }
  if (size < length)
    throw invalidRequest(null, 'The body ended before its declared length.', 'Send it again.');
  return body;
}

/** Stops reading as soon as the limit is passed, whether or not the length was declared. */
export async function readBytes(request: HonoRequest, maxBytes: number): Promise<Buffer> {
  const declared = request.header('content-length');
  if (Number(declared) > maxBytes) throw tooLarge(maxBytes);
  if (Number(declared) > MAX_JSON_BYTES) return readLargeBody(request, Number(declared));
  if (declared !== undefined) return Buffer.from(await request.arrayBuffer());

  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of request.raw.body ?? []) {
    size += chunk.byteLength;
    if (size > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function parseJsonObject(bytes: Buffer): object {
  // trim() also drops a byte-order mark.
  const text = bytes.toString().trim();
  if (text === '') return {};
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch {
    throw invalidRequest(null, 'The body is not valid JSON.', 'Send one JSON object.');
  }
  refuseDeepNesting(body);
  if (typeof body === 'object' && body !== null && !Array.isArray(body)) return body;
  throw invalidRequest(null, 'The body is not a JSON object.', 'Send one JSON object.');
}

export async function readJsonObject(request: HonoRequest): Promise<object> {
  return parseJsonObject(await readBytes(request, MAX_JSON_BYTES));
}

/** An operation's input is its query string, its body and its path parameters, as one object. */
export async function readInput(request: HonoRequest, operation: Operation): Promise<object> {
  const query = request.query();
  const path = request.param();
  if (operation.method === 'GET') return { ...query, ...path };
  if (operation.upload)
    return { ...query, ...path, file: await readBytes(request, operation.upload.maxBytes) };
  return { ...query, ...(await readJsonObject(request)), ...path };
}

export function readBearerToken(request: HasHeaders): string {
  const token = /^Bearer +(\S{1,300})$/i.exec(request.header('authorization') ?? '')?.[1];
  if (!token) throw new AppError('unauthorized', 'The request carries no API key.');
  return token;
}

export function readIdempotencyKey(request: HasHeaders): string | undefined {
  const key = request.header('idempotency-key');
  if (key && key.length > MAX_IDEMPOTENCY_KEY_LENGTH) {
    throw invalidRequest(
      'Idempotency-Key',
      `Idempotency-Key is over ${MAX_IDEMPOTENCY_KEY_LENGTH} characters.`,
    );
  }
  return key;
}
