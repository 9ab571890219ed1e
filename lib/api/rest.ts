import { sql } from 'drizzle-orm';
import { Hono, type HonoRequest } from 'hono';
import { getDatabase } from '@/db/client';
import { authenticateKey, authenticateKeyCached } from '@/lib/auth/api-keys';
import { AppError } from '@/lib/core/errors';
import { newId } from '@/lib/core/ids';
import { execute, toAppError } from '@/lib/operation/execute';
import { type FileOutput, fileOutput, type Operation } from '@/lib/operation/operation';
import { restOperations } from './registry';
import { readBearerToken, readIdempotencyKey, readInput } from './request-input';
import { errorResponse, fileResponse, jsonResponse } from './responses';

async function serve(operation: Operation, request: HonoRequest): Promise<Response> {
  const requestId = newId('req');
  const headers = { 'request-id': requestId };
  try {
    const authenticate = operation.kind === 'usage' ? authenticateKeyCached : authenticateKey;
    const caller = await authenticate(readBearerToken(request));
    const input = await readInput(request, operation);
    const output = await execute(operation, caller, input, {
      requestId,
      idempotencyKey: readIdempotencyKey(request),
    });
    if (operation.output === fileOutput) return fileResponse(output as FileOutput, headers);
    return jsonResponse(output, 200, headers);
  } catch (error) {
    return errorResponse(toAppError(error, requestId), requestId, headers);
  }
}

function refuse(error: unknown): Response {
  const requestId = newId('req');
  return errorResponse(toAppError(error, requestId), requestId);
}

const parameterCount = (operation: Operation): number => operation.path.split('{').length;

/** The REST API as one Web-standard handler, mounted both in Next and ahead of it. */
export const restApi = new Hono().basePath('/api/v1');

restApi.get('/health', async () => {
  await getDatabase().execute(sql`select 1`);
  return jsonResponse({ status: 'ok' });
});

// Fixed paths first, so that /invoices/approve is not read as /invoices/{id}.
for (const operation of restOperations.toSorted(
  (first, second) => parameterCount(first) - parameterCount(second),
)) {
  restApi.on(operation.method, operation.path.replace(/\{(\w+)\}/g, ':$1'), ({ req }) =>
    serve(operation, req),
  );
}

restApi.notFound(({ req }) => {
  const message = `There is no route ${req.method} ${req.path.slice(0, 200)}.`;
  return refuse(new AppError('not_found', message, { fix: 'Look it up in /api/v1/openapi.json.' }));
});
restApi.onError(refuse);
