import { eq, sql } from 'drizzle-orm';
import { expect, it } from 'vitest';
import { demos } from '@/db/schema/demos';
import { fillDemoJob } from '@/lib/demo/fill';
import { enqueue } from '@/lib/operation/jobs';
import { at } from '../support/api-client';
import { createLive, createSandbox } from '../support/sandbox';
import { drainWorker } from '../support/worker';

const statusesIn = async (box, path) => new Set((await box.all(path)).map((row) => row.status));

it('fills a sandbox with a year whose books verify', { timeout: 240_000 }, async () => {
  const box = await createSandbox('2025-04-01');
  expect((await box.post('/demo')).status).toBe('filling');
  await drainWorker(box);

  expect(await box.get('/demo')).toEqual({ status: 'completed', percent: 100, failure_message: null });
  expect((await box.get('/clock')).now).toBe(at('2026-04-01'));
  expect(await statusesIn(box, '/subscriptions')).toEqual(
    new Set(['active', 'trialing', 'past_due', 'canceled']),
  );
  expect(await statusesIn(box, '/payments')).toEqual(new Set(['succeeded', 'failed']));
  expect(await statusesIn(box, '/invoices')).toEqual(new Set(['paid', 'open', 'draft']));
  expect(await box.all('/refunds')).toHaveLength(2);
  const lineTypes = (await box.all('/invoices')).flatMap((invoice) => invoice.lines.map((line) => line.type));
  expect(lineTypes).toEqual(
    expect.arrayContaining(['plan', 'quantity', 'usage', 'remaining_time', 'one_off']),
  );

  // As if the worker had died before it could record its last steps.
  const ctx = await box.context();
  const invoices = await box.all('/invoices');
  await ctx.db
    .update(demos)
    .set({ stepsDone: sql`${demos.stepsDone} - 8` })
    .where(eq(demos.environmentId, ctx.environment.id));
  await enqueue(ctx, fillDemoJob, {});
  await drainWorker(box);
  expect((await box.get('/demo')).status).toBe('completed');
  expect(await box.all('/invoices')).toEqual(invoices);
});

it('refuses live, and a sandbox that has anything in it', async () => {
  const box = await createSandbox();
  await box.addPlan('pro', 1000);
  for (const environment of [box, await createLive()]) {
    expect((await environment.refusal('POST', '/demo')).code).toBe('invalid_state');
  }
});
