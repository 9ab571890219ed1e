import { z } from 'zod';
import { GRANT_CHANGES, type GrantEntry, type Grant, GRANT_SOURCES } from '@/db/schema/credits';
import type { Entity } from '@/db/schema/entities';
import type { Override, UsageEvent } from '@/db/schema/usage';
import { REASONS, REFUSALS } from '@/lib/billing/entitlements';
import { Decimal } from '@/lib/core/decimal';
import { instantOutput, metadataOutput, quantityField, textField } from '@/lib/core/fields';
import { AGGREGATIONS, FEATURE_TYPES } from '@/lib/core/pricing';
import { toIso } from '@/lib/core/time';

export const positiveQuantityField = quantityField.refine((value) => value !== '0', 'must be above zero');

export const reasonField = textField(500).trim().min(1).describe('Why, for the record.');

export const decisionSchema = z
  .object({
    feature: z.string(),
    allowed: z.boolean(),
    reason: z.enum(REASONS),
    limit: z.number().nullable().describe('Null when unlimited. It leaves grants out.'),
    used: z.number(),
    remaining: z.number().nullable().describe('Null when unlimited. It counts grants and reservations.'),
    value: z.union([z.number(), z.string()]).nullable().describe('The value of a value feature.'),
    percent_used: z.number().nullable(),
    granted_by: z.array(z.string()).describe('The keys of the plans that grant it.'),
    resets_at: instantOutput.nullable(),
    suggested_plan: z
      .string()
      .nullable()
      .describe('On a refusal, the cheapest public plan that would allow it.'),
    message: z.string().describe("Fit to show to a user, in the customer's language."),
  })
  .meta({ id: 'Decision' });

export const entitlementSchema = decisionSchema
  .extend({
    name: z.string(),
    type: z.enum(FEATURE_TYPES),
    aggregation: z.enum(AGGREGATIONS).nullable(),
    refusal: z.enum(REFUSALS).nullable().describe('Why every request is refused, whatever its size.'),
    overage: z.enum(['block', 'allow', 'charge']),
    per: z.string().nullable().describe('The entity feature, each holder of which has this allowance.'),
    draws_from: z
      .string()
      .nullable()
      .describe('The feature whose balance it spends, and whose figures these are.'),
    rate: z.string().describe('The units of that balance that one unit spends.'),
    credits: z.number().describe('What is left of its grants.'),
    overridden: z.boolean(),
  })
  .meta({ id: 'Entitlement' });

export type EntitlementView = z.output<typeof entitlementSchema>;

export const grantSchema = z
  .object({
    id: z.string(),
    customer: z.string(),
    feature: z.string(),
    source: z.enum(GRANT_SOURCES),
    value: z.number(),
    remaining: z.number(),
    expires_at: instantOutput.nullable(),
    reason: z.string().nullable(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'Grant' });

export function presentGrant(grant: Grant): z.output<typeof grantSchema> {
  const { id, feature, source, reason, metadata } = grant;
  return {
    id,
    customer: grant.customerId,
    feature,
    source,
    value: Number(grant.value),
    remaining: Number(grant.remaining),
    expires_at: toIso(grant.expiresAt),
    reason,
    metadata,
    created_at: toIso(grant.createdAt),
  };
}

export const grantEntrySchema = z
  .object({
    id: z.string(),
    customer: z.string(),
    feature: z.string(),
    grant: z.string(),
    change: z.enum(GRANT_CHANGES),
    value: z.number().describe('Negative where it lowers the balance.'),
    balance_before: z.number(),
    balance_after: z.number(),
    event: z.string().nullable().describe('The id of the usage event that caused it.'),
    reason: z.string().nullable(),
    created_at: instantOutput,
  })
  .meta({ id: 'GrantEntry' });

export function presentGrantEntry(entry: GrantEntry): z.output<typeof grantEntrySchema> {
  const { id, feature, change, reason } = entry;
  return {
    id,
    customer: entry.customerId,
    feature,
    grant: entry.grantId,
    change,
    value: Number(entry.value),
    balance_before: Decimal(entry.balanceAfter).minus(entry.value).toNumber(),
    balance_after: Number(entry.balanceAfter),
    event: entry.eventId,
    reason,
    created_at: toIso(entry.createdAt),
  };
}

export const entitySchema = z
  .object({
    id: z.string().describe('Your own id for it.'),
    customer: z.string(),
    feature: z.string(),
    name: z.string().nullable(),
    email: z.string().nullable(),
    status: z.enum(['active', 'pending_removal', 'removed']),
    removes_at: instantOutput.nullable(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'Entity' });

export type EntityView = z.output<typeof entitySchema>;

export function presentEntity(entity: Entity): EntityView {
  const { feature, name, email, status, metadata } = entity;
  return {
    id: entity.externalId,
    customer: entity.customerId,
    feature,
    name,
    email,
    status,
    removes_at: toIso(entity.removesAt),
    metadata,
    created_at: toIso(entity.createdAt),
  };
}

export const usageNoticeSchema = decisionSchema
  .extend({
    customer: z.string(),
    name: z.string().describe("The feature's name."),
    type: z.enum(FEATURE_TYPES),
    entity: z.string().nullable(),
    overage: z.enum(['block', 'allow', 'charge']),
    threshold: z.int().nullable().describe('80, 90 or 100. Null on a refusal.'),
  })
  .meta({ id: 'UsageNotice' });

export type UsageNotice = z.output<typeof usageNoticeSchema>;

export const overrideSchema = z
  .object({
    id: z.string(),
    customer: z.string(),
    feature: z.string(),
    enabled: z.boolean(),
    value: z.union([z.number(), z.string()]).nullable(),
    included: z.string().nullable().describe('A decimal, or "unlimited".'),
    expires_at: instantOutput.nullable(),
    reason: z.string().nullable(),
    created_at: instantOutput,
  })
  .meta({ id: 'Override' });

export function presentOverride(override: Override): z.output<typeof overrideSchema> {
  const { id, feature, terms, reason } = override;
  return {
    id,
    customer: override.customerId,
    feature,
    enabled: terms.enabled ?? true,
    value: terms.value ?? null,
    included: terms.included ?? null,
    expires_at: toIso(override.expiresAt),
    reason,
    created_at: toIso(override.createdAt),
  };
}

export const usageEventSchema = z
  .object({
    id: z.string(),
    customer: z.string(),
    customer_name: z.string(),
    feature: z.string(),
    entity: z.string().nullable(),
    kind: z
      .enum(['use', 'set', 'void'])
      .describe('A set moved its counter to the value. A void took an event back.'),
    value: z.number(),
    counted: z.number().describe('How far it moved its counter.'),
    covered: z.number().describe('How much of that grants paid for.'),
    properties: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])),
    cost: z.string().nullable(),
    reason: z.string().nullable(),
    timestamp: instantOutput,
    voided_at: instantOutput.nullable(),
    created_at: instantOutput,
  })
  .meta({ id: 'UsageEvent' });

export type UsageEventView = z.output<typeof usageEventSchema>;

export function presentUsageEvent(event: UsageEvent, customerName: string): UsageEventView {
  const { id, feature, entity, kind, cost, reason } = event;
  return {
    id,
    customer: event.customerId,
    customer_name: customerName,
    feature,
    entity,
    kind,
    value: Number(event.value),
    counted: Number(event.delta),
    covered: Number(event.covered),
    properties: event.properties ?? {},
    cost,
    reason,
    timestamp: toIso(event.timestamp),
    voided_at: toIso(event.voidedAt),
    created_at: toIso(event.createdAt),
  };
}

export const topUpSchema = z
  .object({
    id: z.string(),
    customer: z.string(),
    feature: z.string(),
    pack: z.string(),
    threshold: z.number(),
    min_hours_between: z.int(),
    last_bought_at: instantOutput.nullable(),
  })
  .meta({ id: 'TopUp' });

export type TopUpView = z.output<typeof topUpSchema>;

export const packSchema = z
  .object({
    id: z.string(),
    key: z.string(),
    name: z.string(),
    feature: z.string(),
    value: z.number(),
    amount: z.int(),
    currency: z.string(),
    expires_in_days: z.int().nullable(),
    tax_class: z.string().nullable(),
    archived_at: instantOutput.nullable(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'CreditPack' });

export type PackView = z.output<typeof packSchema>;
