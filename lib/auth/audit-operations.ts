import { gte, inArray, lt, sql } from 'drizzle-orm';
import { z } from 'zod';
import { customers } from '@/db/schema/customers';
import { auditEntries } from '@/db/schema/operations';
import { instantField, instantOutput, referenceField } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import { filterBy, listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { rowsById } from '@/lib/operation/rows';

/** The nouns, as operations name them, of each part of the product. */
const NOUNS_BY_AREA = {
  accounts: ['account', 'installation'],
  team: ['members', 'invitations', 'organizations'],
  keys: ['api_keys', 'sandboxes'],
  customers: ['customers', 'contacts'],
  subscriptions: ['subscriptions'],
  invoices: ['invoices', 'credit_notes'],
  payments: ['payments', 'refunds', 'payment_methods'],
  catalog: ['plans', 'features', 'coupons'],
  settings: ['settings', 'sellers', 'providers', 'tax_rates'],
};

type Area = keyof typeof NOUNS_BY_AREA;

const auditEntrySchema = z
  .object({
    id: z.string(),
    operation: z.string(),
    actor_type: z.string(),
    actor: z.string().nullable(),
    actor_name: z.string(),
    via_agent: z.boolean().describe('An AI agent made the call, through MCP.'),
    object: z.string().nullable(),
    object_name: z.string().nullable().describe('Its number, name or e-mail address at the time.'),
    customer: z.string().nullable(),
    customer_name: z.string().nullable(),
    input: z.record(z.string(), z.unknown()).describe('The request, without its secrets.'),
    request_id: z.string(),
    created_at: instantOutput.describe("By real time, whatever a sandbox's clock says."),
  })
  .meta({ id: 'AuditEntry' });

export type AuditEntryView = z.output<typeof auditEntrySchema>;

export const listAuditEntries = defineOperation({
  name: 'audit_entries.list',
  summary: 'List who did what',
  kind: 'read',
  method: 'GET',
  path: '/audit_entries',
  permission: 'audit:read',
  input: z.strictObject({
    ...listFields,
    search: searchField.describe(
      "Part of an actor's name, an operation, an object's name or id, or a request id.",
    ),
    area: z.enum(Object.keys(NOUNS_BY_AREA) as Area[]).optional(),
    operation: referenceField.optional(),
    actor_type: z.enum(['member', 'api_key', 'contact', 'visitor', 'system']).optional(),
    actor: referenceField.optional().describe('The id of a user, key or contact.'),
    customer: referenceField.optional().describe("A customer's id."),
    from: instantField.optional(),
    to: instantField.optional(),
  }),
  output: listOutput(auditEntrySchema),
  async run(ctx, input) {
    const { operation, actorName, objectId, objectName, requestId, createdAt } = auditEntries;
    const page = await listRows(ctx, auditEntries, input, {
      where: [
        searchIn([actorName, operation, objectId, objectName, requestId], input.search),
        input.area && inArray(sql`split_part(${operation}, '.', 1)`, NOUNS_BY_AREA[input.area]),
        filterBy(operation, input.operation),
        filterBy(auditEntries.actorType, input.actor_type),
        filterBy(auditEntries.actorId, input.actor),
        filterBy(auditEntries.customerId, input.customer),
        input.from && gte(createdAt, input.from),
        input.to && lt(createdAt, input.to),
      ],
    });
    const customerIds = page.data.flatMap(({ customerId }) => customerId ?? []);
    const concerned = await rowsById(ctx, customers, customerIds);
    const data = page.data.map((entry) => ({
      id: entry.id,
      operation: entry.operation,
      actor_type: entry.actorType,
      actor: entry.actorId,
      actor_name: entry.actorName,
      via_agent: entry.viaAgent,
      object: entry.objectId,
      object_name: entry.objectName,
      customer: entry.customerId,
      customer_name: concerned.get(entry.customerId ?? '')?.name ?? null,
      input: entry.input,
      request_id: entry.requestId,
      created_at: toIso(entry.createdAt),
    }));
    return { ...page, data };
  },
});
