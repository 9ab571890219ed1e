import { sql } from 'drizzle-orm';
import { Hono, type HonoRequest } from 'hono';
import { getDatabase } from '@/db/client';
import { authenticateKey, authenticateKeyCached } from '@/lib/auth/api-keys';
import { AppError } from '@/lib/core/errors';
import { newId } from '@/lib/core/ids';
import type { Caller } from '@/lib/operation/context';
import { execute, toAppError } from '@/lib/operation/execute';
import { type FileOutput, fileOutput, type Operation } from '@/lib/operation/operation';
import { BROWSER_HEADERS, isOpenToBrowsers } from './browser-access';
import { openApiDocument } from './openapi/document';
import { limitRate } from './rate-limit';
import { restOperations } from './registry';
import { readBearerToken, readIdempotencyKey, readInput } from './request-input';
import { logRequest } from './request-log';
import { errorResponse, fileResponse, jsonResponse } from './responses';
import { API_VERSION, checkVersion, VERSION_HEADER } from './version';

async function answer(
  operation: Operation,
  caller: Caller,
  request: HonoRequest,
  headers: { 'request-id': string },
): Promise<Response> {
  const output = await execute(operation, caller, await readInput(request, operation), {
    requestId: headers['request-id'],
    idempotencyKey: readIdempotencyKey(request),
  });
  if (operation.output === fileOutput) return fileResponse(output as FileOutput, headers);
  return jsonResponse(output, 200, headers);
}

/** The hot path: no rate limit and no request log. */
async function serveUsage(operation: Operation, request: HonoRequest): Promise<Response> {
  const requestId = newId('req');
  const headers = { 'request-id': requestId };
  try {
    return await answer(operation, await authenticateKeyCached(readBearerToken(request)), request, headers);
  } catch (error) {
    return errorResponse(toAppError(error, requestId), requestId, headers);
  }
}

async function serve(operation: Operation, request: HonoRequest): Promise<Response> {
  const requestId = newId('req');
  const served = { requestId, operation, path: request.path, startedAt: performance.now() };
  const headers = {
    'request-id': requestId,
    [VERSION_HEADER]: API_VERSION,
    ...(isOpenToBrowsers(operation) && BROWSER_HEADERS),
  };
  let caller: Caller | undefined;
  try {
    caller = await authenticateKey(readBearerToken(request));
    limitRate(caller.actor, headers);
    checkVersion(request.header(VERSION_HEADER));
    const response = await answer(operation, caller, request, headers);
    logRequest({ ...served, caller });
    return response;
  } catch (thrown) {
    const error = toAppError(thrown, requestId);
    if (caller) logRequest({ ...served, caller, error });
    return errorResponse(error, requestId, headers);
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

restApi.get('/openapi.json', () => jsonResponse(openApiDocument(), 200, BROWSER_HEADERS));

// Fixed paths first, so that /invoices/approve is not read as /invoices/{id}.
for (const operation of restOperations.toSorted(
  (first, second) => parameterCount(first) - parameterCount(second),
)) {
  const path = operation.path.replace(/\{(\w+)\}/g, ':$1');
  const handle = operation.kind === 'usage' ? serveUsage : serve;
  restApi.on(operation.method, path, ({ req }) => handle(operation, req));
  if (isOpenToBrowsers(operation))
    restApi.options(path, () => new Response(null, { status: 204, headers: BROWSER_HEADERS }));
}

restApi.notFound(({ req }) => {
  const message = `There is no route ${req.method} ${req.path.slice(0, 200)}.`;
  return refuse(new AppError('not_found', message, { fix: 'Look it up in /api/v1/openapi.json.' }));
});
restApi.onError(refuse);
