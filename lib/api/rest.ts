import type { HttpBindings } from '@hono/node-server';
import { sql } from 'drizzle-orm';
import { Hono, type HonoRequest } from 'hono';
import { getDatabase } from '@/db/client';
import { authenticateKey, authenticateKeyCached } from '@/lib/auth/api-keys';
import { clientAddress } from '@/lib/auth/client';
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
import { countCheckout } from './stranger-limits';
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

/** A publishable key is in every visitor's browser, so it does not tell who is calling. */
function isStrangersCheckout({ permission }: Operation, request: HonoRequest): boolean {
  return permission === 'storefront:write' && readBearerToken(request).startsWith('pk_');
}

async function serve(operation: Operation, request: HonoRequest, listener?: HttpBindings): Promise<Response> {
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
    if (isStrangersCheckout(operation, request))
      await countCheckout(
        caller,
        clientAddress(request.raw.headers, listener?.incoming.socket.remoteAddress),
      );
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
export const restApi = new Hono<{ Bindings: HttpBindings }>().basePath('/api/v1');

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
  if (operation.kind === 'usage') restApi.on(operation.method, path, ({ req }) => serveUsage(operation, req));
  else restApi.on(operation.method, path, ({ req, env }) => serve(operation, req, env));
  if (isOpenToBrowsers(operation))
    restApi.options(path, () => new Response(null, { status: 204, headers: BROWSER_HEADERS }));
}

restApi.notFound(({ req }) => {
  const message = `There is no route ${req.method} ${req.path.slice(0, 200)}.`;
  return refuse(new AppError('not_found', message, { fix: 'Look it up in /api/v1/openapi.json.' }));
});
restApi.onError(refuse);
