import { eq, gte, lt, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { type RequestLog, requestLogs } from '@/db/schema/request-log';
import { instantOutput } from '@/lib/core/fields';
import { listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import type { Module } from '@/lib/operation/module';
import { defineOperation } from '@/lib/operation/operation';
import { dropOldRequestLogs } from './request-log';

const requestSchema = z
  .object({
    id: z.string().describe('As in the Request-Id header.'),
    operation: z.string(),
    method: z.string(),
    path: z.string(),
    status: z.int(),
    duration_ms: z.int(),
    api_key: z.string().nullable(),
    api_key_name: z.string(),
    error_code: z.string().nullable(),
    error_message: z.string().nullable(),
    created_at: instantOutput,
  })
  .meta({ id: 'RequestLog' });

function presentRequest(row: RequestLog): z.output<typeof requestSchema> {
  return {
    id: row.id,
    operation: row.operation,
    method: row.method,
    path: row.path,
    status: row.status,
    duration_ms: row.durationMs,
    api_key: row.keyId,
    api_key_name: row.keyName,
    error_code: row.errorCode,
    error_message: row.errorMessage,
    created_at: row.createdAt.toISOString(),
  };
}

function matching(search: string | undefined): SQL | undefined {
  const { id, path, keyName, errorCode } = requestLogs;
  return search?.startsWith('req_') ? eq(id, search) : searchIn([path, keyName, errorCode], search);
}

export const listRequests = defineOperation({
  name: 'request_logs.list',
  summary: 'List the API requests of the last seven days',
  kind: 'read',
  method: 'GET',
  path: '/request_logs',
  permission: 'developers:read',
  input: z.strictObject({
    ...listFields,
    search: searchField.describe("A request id, or part of a path, a key's name or an error code."),
    outcome: z.enum(['succeeded', 'failed']).optional(),
  }),
  output: listOutput(requestSchema),
  async run(ctx, input) {
    const outcomes = { succeeded: lt(requestLogs.status, 400), failed: gte(requestLogs.status, 400) };
    const page = await listRows(ctx, requestLogs, input, {
      where: [matching(input.search), input.outcome && outcomes[input.outcome]],
    });
    return { ...page, data: page.data.map(presentRequest) };
  },
});

export const requestLogModule: Module = { operations: [listRequests], sweeps: [dropOldRequestLogs] };
