import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { topUps } from '@/db/schema/credits';
import type { Customer } from '@/db/schema/customers';
import type { Context } from '@/lib/operation/context';
import { findRows } from '@/lib/operation/rows';
import { readEntitlements } from './list';
import { holderUsage, holderUsageSchema } from './holder-usage';
import { packsOnSale, presentPack } from '../credits/packs';
import { entitlementSchema, topUpSchema, packSchema } from '../schemas';
import { presentTopUp } from '../credits/top-ups';

export const meterSchema = z
  .object({
    entitlement: entitlementSchema,
    holders: z
      .array(holderUsageSchema)
      .describe('The 100 entities that have used the most since the last reset.'),
    packs: z.array(packSchema.omit({ metadata: true })).describe('What the customer can buy to have more.'),
    top_up: topUpSchema.nullable(),
  })
  .meta({ id: 'Meter' });

export type MeterView = z.output<typeof meterSchema>;

/** Each metered or gauge feature that the customer has, or could buy units of. */
export async function readMeters(ctx: Context, customer: Customer): Promise<MeterView[]> {
  const [entitlements, onSale, rules] = await Promise.all([
    readEntitlements(ctx, customer.id),
    packsOnSale(ctx, customer),
    findRows(ctx, topUps, eq(topUps.customerId, customer.id)),
  ]);
  const meters: MeterView[] = [];
  for (const entitlement of entitlements) {
    const { feature, type, draws_from, limit, granted_by, refusal } = entitlement;
    const packs = limit === null ? [] : onSale.filter((pack) => pack.feature === feature);
    const isRelevant = granted_by.length > 0 || refusal === null || packs.length > 0;
    if ((type !== 'metered' && type !== 'gauge') || draws_from || !isRelevant) continue;
    const rule = rules.find((candidate) => candidate.feature === feature);
    meters.push({
      entitlement,
      holders: await holderUsage(ctx, customer.id, feature),
      packs: packs.map(presentPack),
      top_up: rule ? await presentTopUp(ctx, rule) : null,
    });
  }
  return meters;
}
