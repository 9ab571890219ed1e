import { z } from 'zod';
import { sha256 } from '@/lib/core/crypto';
import { isAppError } from '@/lib/core/errors';
import { signedQuantityField } from '@/lib/core/fields';
import { logger } from '@/lib/core/logger';
import type { WorkflowContext } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { parseInput } from '@/lib/operation/parse-input';
import { answerOf, decisionOf } from './record';
import { keepRejections, type Rejection } from './rejections';
import { subjectFields, trackInput, usageEventInput, type UsageRequest } from './request';
import { decisionSchema } from '../schemas';
import { commitUsage } from './shared-commit';
import { checkUsage } from './shared-read';
import { catchRefusal } from './batch';

const MAX_EVENTS = 1000;
const MAX_CHECKS = 100;

// Assigned rather than spread, which costs more than parsing the event does.
const REPORT = { intent: 'report' } as const;
const TRACK = { intent: 'track' } as const;

const checkInput = z.strictObject({ ...subjectFields, value: signedQuantityField.default('1') });

/** With an idempotency key, an event without an id gets one from it, so that a repeat after a crash counts once. */
function idFromKey({ claim }: WorkflowContext, index: number): string | undefined {
  return claim && `key_${sha256(claim.key).slice(0, 32)}_${index}`;
}

export const check = defineOperation({
  name: 'usage.check',
  summary: 'Ask whether a customer may use a feature',
  kind: 'usage',
  method: 'POST',
  path: '/check',
  permission: 'usage:read',
  input: checkInput,
  output: decisionSchema,
  async run(ctx, { customer, feature, entity, value }) {
    const [outcome] = await checkUsage(ctx, [{ intent: 'check', customer, feature, entity, value }]);
    return decisionOf(outcome);
  },
});

export const checkMany = defineOperation({
  name: 'usage.check_many',
  summary: 'Check several features of one customer at once',
  kind: 'usage',
  method: 'POST',
  path: '/checks',
  permission: 'usage:read',
  input: z.strictObject({
    customer: subjectFields.customer,
    checks: z
      .array(checkInput.omit({ customer: true }))
      .min(1)
      .max(MAX_CHECKS),
  }),
  output: z.object({
    allowed: z.boolean().describe('Whether every one of them is.'),
    data: z.array(decisionSchema).describe('In the order of the checks.'),
  }),
  async run(ctx, { customer, checks }) {
    const outcomes = await checkUsage(
      ctx,
      checks.map((one) => ({ ...one, intent: 'check', customer })),
    );
    const data = outcomes.map(decisionOf);
    return { allowed: data.every(({ allowed }) => allowed), data };
  },
});

export const track = defineOperation({
  name: 'usage.track',
  summary: 'Record usage if it is allowed',
  kind: 'usage',
  method: 'POST',
  path: '/track',
  permission: 'usage:write',
  input: trackInput,
  output: decisionSchema.extend({ duplicate: z.boolean().describe('Its id had already been counted.') }),
  async run(ctx, input) {
    input.id ??= idFromKey(ctx, 0);
    const [outcome] = await commitUsage(ctx, [Object.assign(input, TRACK)]);
    return Object.assign(decisionOf(outcome), { duplicate: answerOf(outcome).duplicate });
  },
});

// Documented as an event but parsed one by one, so that a bad event does not refuse its batch.
const { $schema: _, ...eventJsonSchema } = z.toJSONSchema(usageEventInput, { io: 'input' });
const uncheckedEvent = z.unknown().meta(eventJsonSchema) as z.ZodType<
  unknown,
  z.input<typeof usageEventInput>
>;

export const reportUsage = defineOperation({
  name: 'usage_events.create',
  summary: 'Record usage that has already happened, whatever the limits',
  kind: 'usage',
  method: 'POST',
  path: '/usage_events',
  permission: 'usage:write',
  input: z.strictObject({ events: z.array(uncheckedEvent).max(MAX_EVENTS) }),
  output: z.object({
    accepted: z.int(),
    duplicates: z.int(),
    rejected: z.array(z.object({ index: z.int(), code: z.string(), message: z.string() })),
  }),
  async run(ctx, { events }) {
    const rejections: Rejection[] = [];
    const requests: UsageRequest[] = [];
    const indexes: number[] = [];
    events.forEach((event, index) => {
      const parsed = catchRefusal(() => parseInput(usageEventInput, event));
      if (isAppError(parsed)) return void rejections.push({ index, event, error: parsed });
      parsed.id ??= idFromKey(ctx, index);
      requests.push(Object.assign(parsed, REPORT));
      indexes.push(index);
    });

    const counts = { accepted: 0, duplicates: 0 };
    (await commitUsage(ctx, requests)).forEach((outcome, position) => {
      const index = indexes[position] ?? position;
      if (isAppError(outcome)) rejections.push({ index, event: events[index], error: outcome });
      else counts[outcome.duplicate ? 'duplicates' : 'accepted'] += 1;
    });
    // An outage is no verdict on the events: the sender should try the batch again.
    const outage = rejections.find(({ error }) => error.code === 'unavailable');
    if (outage && counts.accepted === 0) throw outage.error;

    rejections.sort((first, second) => first.index - second.index);
    // The accepted events are committed, so their sender must hear of them whatever happens here.
    await keepRejections(ctx, rejections).catch((err) =>
      logger().error({ err }, 'Rejected usage could not be kept'),
    );
    return {
      ...counts,
      rejected: rejections.map(({ index, error }) => ({ index, code: error.code, message: error.message })),
    };
  },
});
