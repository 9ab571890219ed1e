import { z } from 'zod';
import { type Grant, GRANT_SOURCES } from '@/db/schema/credits';
import type { Entity } from '@/db/schema/entities';
import { REASONS, REFUSALS } from '@/lib/billing/entitlements';
import { instantOutput, metadataOutput } from '@/lib/core/fields';
import { AGGREGATIONS, FEATURE_TYPES } from '@/lib/core/pricing';
import { toIso } from '@/lib/core/time';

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
    message: z.string().describe('Fit to show to a user.'),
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
