import { isNotNull, min, ne } from 'drizzle-orm';
import { z } from 'zod';
import { customers } from '@/db/schema/customers';
import { subscriptions } from '@/db/schema/subscriptions';
import { nounModules } from '@/lib/api/modules';
import { invalidRequest, invalidState } from '@/lib/core/errors';
import { instantField, instantOutput } from '@/lib/core/fields';
import { addMilliseconds, DAY_MS, toIso, wallClock } from '@/lib/core/time';
import { lockCustomer } from '@/lib/customers/find';
import { customerReference, customerSchema, presentCustomer } from '@/lib/customers/schemas';
import { defineOperation } from '@/lib/operation/operation';
import { updateRow, visible } from '@/lib/operation/rows';
import { advanceClock } from './advance-clock';

const MAX_ADVANCE_YEARS = 10;
const MAX_PROBLEMS = 200;

export const getClock = defineOperation({
  name: 'clock.get',
  summary: "Get the environment's time, and when the next renewal is due",
  kind: 'read',
  method: 'GET',
  path: '/clock',
  permission: 'environment:read',
  input: z.strictObject({}),
  output: z.object({
    now: instantOutput,
    frozen: z.boolean().describe('False while it follows real time.'),
    next_renewal_at: instantOutput.nullable(),
  }),
  async run(ctx) {
    const renewing = [ne(subscriptions.status, 'incomplete'), isNotNull(subscriptions.nextActionAt)];
    const [next] = await ctx.db
      .select({ at: min(subscriptions.nextActionAt) })
      .from(subscriptions)
      .where(visible(ctx, subscriptions, ...renewing));
    return {
      now: toIso(ctx.now),
      frozen: ctx.environment.clock !== null,
      next_renewal_at: toIso(next?.at ?? null),
    };
  },
});

export const advanceSandboxClock = defineOperation({
  name: 'clock.advance',
  movesMoney: true,
  summary: "Move a sandbox's clock forward, running all billing work on the way",
  kind: 'workflow',
  method: 'POST',
  path: '/clock/advance',
  permission: 'sandboxes:write',
  input: z.strictObject({ to: instantField }),
  output: z.object({ now: instantOutput }),
  async run(ctx, { to }) {
    if (ctx.environment.mode === 'live') {
      throw invalidState('The live environment follows real time.', 'Use a sandbox to move time.');
    }
    if (to < ctx.now) {
      throw invalidRequest('to', `to is before the clock, ${toIso(ctx.now)}.`, 'A clock only moves forward.');
    }
    if (to > addMilliseconds(ctx.now, MAX_ADVANCE_YEARS * 366 * DAY_MS)) {
      throw invalidRequest('to', `to is over ${MAX_ADVANCE_YEARS} years ahead.`, 'Advance in several steps.');
    }
    await advanceClock(ctx, to);
    return { now: toIso(to) };
  },
});

export const retryParkedCustomer = defineOperation({
  name: 'customers.retry_billing',
  movesMoney: true,
  summary: "Try a parked customer's billing work again now",
  kind: 'write',
  method: 'POST',
  path: '/customers/{customer}/retry_billing',
  permission: 'subscriptions:write',
  input: z.strictObject({ customer: customerReference }),
  output: customerSchema,
  async run(ctx, input) {
    const customer = await lockCustomer(ctx, input.customer);
    if (!customer.parkedUntil)
      throw invalidState(`${customer.name} is not parked.`, 'Nothing needs a retry.');
    return presentCustomer(await updateRow(ctx, customers, customer.id, { parkedUntil: wallClock() }));
  },
});

export const verifyBooks = defineOperation({
  name: 'books.verify',
  summary: 'Re-derive invoices, counters, balances and the ledger, and report any difference',
  kind: 'read',
  method: 'POST',
  path: '/books/verify',
  permission: 'books:read',
  input: z.strictObject({}),
  output: z.object({ ok: z.boolean(), problems: z.array(z.string()) }),
  async run(ctx) {
    const problems: string[] = [];
    for (const check of nounModules.flatMap((module) => module.booksChecks ?? [])) {
      problems.push(...(await check(ctx)));
    }
    return { ok: problems.length === 0, problems: problems.slice(0, MAX_PROBLEMS) };
  },
});
