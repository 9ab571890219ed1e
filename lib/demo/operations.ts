import { z } from 'zod';
import { features, plans } from '@/db/schema/catalog';
import { customers } from '@/db/schema/customers';
import { type Demo, demos } from '@/db/schema/demos';
import { invalidState } from '@/lib/core/errors';
import { enqueue } from '@/lib/operation/jobs';
import { defineOperation } from '@/lib/operation/operation';
import { findRow, insertRow, newRow } from '@/lib/operation/rows';
import { fillDemoJob } from './fill';
import { SCRIPT } from './script';

const demoSchema = z
  .object({
    status: z.enum(['none', 'filling', 'failed', 'completed']),
    percent: z.int(),
    failure_message: z.string().nullable(),
  })
  .meta({ id: 'Demo' });

export type DemoView = z.output<typeof demoSchema>;

function presentDemo(demo: Demo | undefined): DemoView {
  if (!demo) return { status: 'none', percent: 0, failure_message: null };
  if (demo.stepsDone >= SCRIPT.length) return { status: 'completed', percent: 100, failure_message: null };
  const { failureMessage, stepsDone } = demo;
  return {
    status: failureMessage ? 'failed' : 'filling',
    percent: Math.floor((100 * stepsDone) / SCRIPT.length),
    failure_message: failureMessage,
  };
}

export const fillDemo = defineOperation({
  name: 'demo.fill',
  summary: 'Fill an empty sandbox with a year of a fictional company, starting at its clock',
  kind: 'write',
  method: 'POST',
  path: '/demo',
  permission: 'sandboxes:write',
  input: z.strictObject({}),
  output: demoSchema,
  async run(ctx) {
    const fix = 'Create a new sandbox for it.';
    if (ctx.environment.mode === 'live')
      throw invalidState('The demo cannot run in the live environment.', fix);
    for (const table of [demos, customers, plans, features]) {
      if (await findRow(ctx, table)) throw invalidState('This sandbox is not empty.', fix);
    }
    const demo = await insertRow(ctx, demos, newRow(ctx, 'demo'));
    await enqueue(ctx, fillDemoJob, {});
    return presentDemo(demo);
  },
});

export const getDemo = defineOperation({
  name: 'demo.get',
  summary: 'Get how far the demo has got',
  kind: 'read',
  method: 'GET',
  path: '/demo',
  permission: 'environment:read',
  input: z.strictObject({}),
  output: demoSchema,
  run: async (ctx) => presentDemo(await findRow(ctx, demos)),
});
