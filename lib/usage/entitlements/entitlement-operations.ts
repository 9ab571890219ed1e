import { z } from 'zod';
import { REASONS } from '@/lib/billing/entitlements';
import { instantOutput } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import { requireCustomer } from '@/lib/customers/find';
import { listOutput, wholeList } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { decisionMessages } from './decision-messages';
import { readEntitlements } from './list';
import { meterSchema, readMeters } from './meters';
import { subjectFields } from '../ingest/request';
import { entitlementSchema } from '../schemas';

export const listEntitlements = defineOperation({
  name: 'entitlements.list',
  summary: 'Get all that a customer may use, each with the decision for one unit',
  kind: 'read',
  method: 'GET',
  path: '/customers/{customer}/entitlements',
  permission: 'usage:read',
  input: z.strictObject({
    customer: subjectFields.customer,
    entity: subjectFields.entity.describe(
      'Whose figures to show for allowances that each entity has of its own.',
    ),
  }),
  output: z.object({
    customer: z.string(),
    as_of: instantOutput,
    data: z.array(entitlementSchema),
    messages: z
      .record(z.enum(REASONS), z.string())
      .describe("A decision's message for each reason, in the customer's language. {name} is the feature's."),
  }),
  async run(ctx, { entity, ...input }) {
    const { id: customer, locale } = await requireCustomer(ctx, input.customer);
    const data = await readEntitlements(ctx, customer, entity);
    return { customer, as_of: toIso(ctx.now), data, messages: decisionMessages(locale) };
  },
});

export const listMeters = defineOperation({
  name: 'usage.list_meters',
  summary: "Get a customer's usage against limits, by entity too, with the packs that they can buy",
  kind: 'read',
  method: 'GET',
  path: '/customers/{customer}/meters',
  permission: 'usage:read',
  input: z.strictObject({ customer: subjectFields.customer }),
  output: listOutput(meterSchema),
  run: async (ctx, { customer }) => wholeList(await readMeters(ctx, await requireCustomer(ctx, customer))),
});
