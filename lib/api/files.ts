// Downloads and uploads for people who are signed in or hold a link, rather than an API key.
import { HonoRequest } from 'hono/request';
import { type AppError, invalidRequest, notFound } from '@/lib/core/errors';
import { newId } from '@/lib/core/ids';
import type { Caller } from '@/lib/operation/context';
import { execute, requirePermission, toAppError } from '@/lib/operation/execute';
import { type FileOutput, fileOutput } from '@/lib/operation/operation';
import { type ActionError, toActionError } from './action-result';
import { exportCsv } from './export-csv';
import { type Audience, inCustomersWords } from './refusal-words';
import { findOperation } from './registry';
import { readBytes, readIdempotencyKey } from './request-input';
import { fileResponse, jsonResponse } from './responses';

const queryOf = (request: Request): object => Object.fromEntries(new URL(request.url).searchParams);

/** Without an audience, it is for a member. */
function worded(error: AppError, audience?: Audience): ActionError {
  const refusal = toActionError(error);
  return audience ? inCustomersWords(refusal, audience) : refusal;
}

/** A person followed a link here, so the answer is a sentence. */
export function refuseDownload(error: AppError, audience?: Audience): Response {
  return new Response(worded(error, audience).message, {
    status: error.status,
    headers: { 'content-type': 'text/plain; charset=utf-8', 'x-content-type-options': 'nosniff' },
  });
}

export function refuseUpload(error: AppError, audience?: Audience): Response {
  return jsonResponse({ error: worded(error, audience) }, error.status);
}

/** The file that a GET operation answers with or, for a list, all its rows as CSV. */
export async function serveDownload(
  caller: Caller,
  name: string,
  request: Request,
  audience?: Audience,
): Promise<Response> {
  const requestId = newId('req');
  try {
    const operation = findOperation(name);
    if (operation?.method !== 'GET') throw notFound('download', name);
    if (operation.output !== fileOutput)
      return fileResponse(await exportCsv(operation, caller, queryOf(request)));
    return fileResponse((await execute(operation, caller, queryOf(request), { requestId })) as FileOutput);
  } catch (error) {
    return refuseDownload(toAppError(error, requestId), audience);
  }
}

/** Gives the request's body to an operation with `upload`, and answers `{data}` or `{error}`. */
export async function serveUpload(
  caller: Caller,
  name: string,
  request: Request,
  audience?: Audience,
): Promise<Response> {
  const requestId = newId('req');
  try {
    const operation = findOperation(name);
    if (!operation?.upload) throw notFound('upload', name);
    requirePermission(caller.actor, operation.permission);
    const incoming = new HonoRequest(request);
    // A form on another site cannot set a header, so requiring one also stops forged requests.
    const idempotencyKey = readIdempotencyKey(incoming);
    if (!idempotencyKey) throw invalidRequest('Idempotency-Key', 'Idempotency-Key is required.');
    const input = { ...queryOf(request), file: await readBytes(incoming, operation.upload.maxBytes) };
    return jsonResponse({ data: await execute(operation, caller, input, { requestId, idempotencyKey }) });
  } catch (error) {
    return refuseUpload(toAppError(error, requestId), audience);
  }
}
