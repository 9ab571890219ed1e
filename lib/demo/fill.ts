import { z } from 'zod';
import { type Demo, demos } from '@/db/schema/demos';
import { addMilliseconds, DAY_MS, laterOf } from '@/lib/core/time';
import { inTransaction, type WorkflowContext } from '@/lib/operation/context';
import { execute, toAppError } from '@/lib/operation/execute';
import { enqueue, type Job } from '@/lib/operation/jobs';
import { findRow, updateRow } from '@/lib/operation/rows';
import { SCRIPT } from './script';
import type { Run, Step } from './step';

/** The worker's own, handed in because it knows of every noun. */
export type AdvanceClock = (ctx: WorkflowContext, to: Date) => Promise<void>;

// A short job lets the worker stop promptly.
const STEPS_PER_JOB = 10;

export const fillDemoJob = { name: 'demo.fill', payload: z.object({}), maxAttempts: 5 };

async function playStep(
  ctx: WorkflowContext,
  demo: Demo,
  step: Step,
  advanceClock: AdvanceClock,
): Promise<void> {
  const now = laterOf(ctx.now, addMilliseconds(demo.createdAt, step.day * DAY_MS));
  await advanceClock({ ...ctx, quiet: true }, now);
  const caller = { actor: ctx.actor, environment: { ...ctx.environment, clock: now } };
  let calls = 0;
  const run: Run = (operation, input) => {
    calls += 1;
    // The key makes it safe to play a step again that a crash cut short.
    return execute(operation, caller, input, {
      quiet: true,
      idempotencyKey: `${demo.id}/${demo.stepsDone}/${calls}`,
    });
  };
  await step.play(run);
}

export function defineFillJob(advanceClock: AdvanceClock): Job {
  async function run(ctx: WorkflowContext): Promise<void> {
    const record = (id: string, changes: Partial<Demo>): Promise<Demo> =>
      inTransaction(ctx, (tx) => updateRow(tx, demos, id, changes));
    let demo = await findRow(ctx, demos);
    if (!demo) return;
    for (const step of SCRIPT.slice(demo.stepsDone, demo.stepsDone + STEPS_PER_JOB)) {
      try {
        await playStep(ctx, demo, step, advanceClock);
      } catch (error) {
        await record(demo.id, { failureMessage: toAppError(error, ctx.requestId).message });
        throw error;
      }
      demo = await record(demo.id, { stepsDone: demo.stepsDone + 1, failureMessage: null });
    }
    if (demo.stepsDone < SCRIPT.length) await enqueue(ctx, fillDemoJob, {});
  }
  return { ...fillDemoJob, run };
}
