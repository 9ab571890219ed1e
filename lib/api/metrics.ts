import { eq } from 'drizzle-orm';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { getDatabase } from '@/db/client';
import { environments } from '@/db/schema/environments';
import { processSingleton } from '@/lib/core/singleton';
import { backlogSchema, measureBacklog } from '@/lib/worker/backlog';

const LATENCY_BUCKETS_SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5];

function processRegistry(): Registry {
  return processSingleton('metrics', () => {
    const registry = new Registry();
    collectDefaultMetrics({ register: registry });
    return registry;
  });
}

export function createRequestHistogram(): Histogram<'surface' | 'status'> {
  return new Histogram({
    name: 'billwright_request_duration_seconds',
    help: 'How long this process took to answer requests.',
    labelNames: ['surface', 'status'],
    buckets: LATENCY_BUCKETS_SECONDS,
    registers: [processRegistry()],
  });
}

/** This process's own figures, and the backlog of the live environments. A sandbox should wake nobody. */
export async function renderMetrics(): Promise<Response> {
  const backlog = await measureBacklog(getDatabase(), eq(environments.mode, 'live'));
  const registry = Registry.merge([processRegistry()]);
  for (const name of backlogSchema.keyof().options) {
    const help = backlogSchema.shape[name].description ?? name;
    new Gauge({ name: `billwright_${name}`, help, registers: [registry] }).set(backlog[name]);
  }
  return new Response(await registry.metrics(), { headers: { 'content-type': registry.contentType } });
}
