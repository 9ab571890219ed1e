import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'drizzle-orm';
import { Hono } from 'hono';
import { getDatabase } from '@/db/client';
import { config } from '@/lib/core/config';
import { equalInConstantTime } from '@/lib/core/crypto';
import { AppError } from '@/lib/core/errors';
import { newId } from '@/lib/core/ids';
import { SECOND_MS } from '@/lib/core/time';
import { toAppError } from '@/lib/operation/execute';
import { renderMetrics } from './metrics';
import { errorResponse, jsonResponse } from './responses';

const READY_WITHIN_MS = 3 * SECOND_MS;

/** What a load balancer and Prometheus call. Like the REST API, it is mounted both in Next and ahead of it. */
export const monitoringApi = new Hono().basePath('/api');

monitoringApi.get('/health/live', () => jsonResponse({ status: 'ok' }));

monitoringApi.get('/health/ready', async () => {
  const answered = getDatabase()
    .execute(sql`select 1`)
    .then(
      () => true,
      () => false,
    );
  const isReady = await Promise.race([answered, sleep(READY_WITHIN_MS, false, { ref: false })]);
  if (!isReady) throw new AppError('unavailable', 'The database did not answer.');
  return jsonResponse({ status: 'ok' });
});

monitoringApi.get('/metrics', ({ req }) => {
  const token = config().METRICS_TOKEN;
  if (!token) throw new AppError('not_found', 'Metrics are switched off.', { fix: 'Set METRICS_TOKEN.' });
  if (!equalInConstantTime(req.header('authorization') ?? '', `Bearer ${token}`)) {
    const fix = 'Send METRICS_TOKEN as "Authorization: Bearer …".';
    throw new AppError('unauthorized', 'The metrics token is missing or wrong.', { fix });
  }
  return renderMetrics();
});

monitoringApi.onError((error) => {
  const requestId = newId('req');
  return errorResponse(toAppError(error, requestId), requestId);
});
