import { eq, sql } from 'drizzle-orm';
import { environments } from '@/db/schema/environments';
import { laterOf } from '@/lib/core/time';
import { SYSTEM_ACTOR, type WorkflowContext } from '@/lib/operation/context';
import { groupDueItems, runDueGroup } from './due-groups';
import { holdingClock } from './clock-lease';
import { findDueItems } from './scheduler';

async function setClock(ctx: WorkflowContext, to: Date): Promise<void> {
  // Never backwards, should two advances overlap.
  const clock = sql`greatest(${environments.clock}, ${to.toISOString()}::timestamptz)`;
  await ctx.db.update(environments).set({ clock }).where(eq(environments.id, ctx.environment.id));
}

async function runUntil(ctx: WorkflowContext, to: Date): Promise<void> {
  // Read afresh, since another advance may have gone first.
  const [environment = ctx.environment] = await ctx.db
    .select()
    .from(environments)
    .where(eq(environments.id, ctx.environment.id));
  let now = environment.clock ?? ctx.now;
  for (;;) {
    const items = await findDueItems(ctx, to);
    if (!items[0]) break;
    now = laterOf(now, items[0].dueAt);
    await setClock(ctx, now);
    const scheduler = {
      ...ctx,
      environment: { ...environment, clock: now },
      now,
      actor: SYSTEM_ACTOR,
      claim: undefined,
    };
    // Later items wait for the next round, since these may schedule something before them.
    for (const group of groupDueItems(items.filter(({ dueAt }) => dueAt <= now)))
      await runDueGroup(scheduler, group);
  }
  await setClock(ctx, to);
}

/** Runs all of a sandbox's work up to `to`, in order and each at its own instant, and stops its clock there. */
export function advanceClock(ctx: WorkflowContext, to: Date): Promise<void> {
  return holdingClock(ctx.environment.id, () => runUntil(ctx, to));
}
