// The usage routes straight on Node's own request. Building a Web request and response costs more than a check does.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { authenticateKeyCached } from '@/lib/auth/api-keys';
import { invalidRequest } from '@/lib/core/errors';
import { newId } from '@/lib/core/ids';
import { execute, toAppError } from '@/lib/operation/execute';
import type { Operation } from '@/lib/operation/operation';
import { restOperations } from './registry';
import {
  type HasHeaders,
  MAX_JSON_BYTES,
  parseJsonObject,
  readBearerToken,
  readIdempotencyKey,
} from './request-input';
import { errorResponse } from './responses';

const byAddress = new Map(
  restOperations
    .filter(({ kind, method }) => kind === 'usage' && method === 'POST')
    .map((operation) => [`/api/v1${operation.path}`, operation]),
);

function readBody(request: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    const cutShort = (): void => reject(invalidRequest(null, 'The body ended before its declared length.'));
    if (request.destroyed) return cutShort();
    request.on('data', (chunk: Buffer) => chunks.push(chunk));
    request.on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', cutShort);
  });
}

async function answer(
  operation: Operation,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const requestId = newId('req');
  const headers: HasHeaders = { header: (name) => request.headers[name]?.toString() };
  try {
    const caller = await authenticateKeyCached(readBearerToken(headers));
    const input = parseJsonObject(await readBody(request));
    const options = { requestId, idempotencyKey: readIdempotencyKey(headers) };
    const body = JSON.stringify(await execute(operation, caller, input, options));
    const length = Buffer.byteLength(body);
    response.writeHead(200, {
      'content-type': 'application/json',
      'content-length': length,
      'request-id': requestId,
    });
    response.end(body);
  } catch (error) {
    const refusal = errorResponse(toAppError(error, requestId), requestId, { 'request-id': requestId });
    response.writeHead(refusal.status, Object.fromEntries(refusal.headers)).end(await refusal.text());
  }
}

/** False for anything but a plain call of a declared and allowed size, which `restApi` must then answer. */
export function answerUsageCall(request: IncomingMessage, response: ServerResponse): boolean {
  const operation = request.method === 'POST' ? byAddress.get(request.url ?? '') : undefined;
  if (!operation || !(Number(request.headers['content-length']) <= MAX_JSON_BYTES)) return false;
  void answer(operation, request, response);
  return true;
}
