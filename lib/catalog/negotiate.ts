import { z } from 'zod';
import type { PlanVersion } from '@/db/schema/catalog';
import { amountField } from '@/lib/core/fields';
import { planItemSchema } from '@/lib/core/pricing';
import type { Context } from '@/lib/operation/context';
import { newRow } from '@/lib/operation/rows';
import { checkItems } from './check-items';

export const negotiatedTermsField = z
  .strictObject({
    amount: amountField.optional(),
    setup_fee: amountField.optional(),
    minimum_commitment: amountField.optional(),
    items: z
      .array(planItemSchema)
      .max(100)
      .optional()
      .describe("Each replaces the plan's item for its feature, or is added to them."),
  })
  .meta({ id: 'NegotiatedTerms' });

export type NegotiatedTerms = z.output<typeof negotiatedTermsField>;

/** A variant of a version for one customer. It is not stored yet, so that a preview can use it. */
export async function negotiate(
  ctx: Context,
  version: PlanVersion,
  customerId: string,
  terms: NegotiatedTerms,
): Promise<PlanVersion> {
  const agreed = terms.items ?? [];
  const kept = version.items.filter((item) => !agreed.some(({ feature }) => feature === item.feature));
  const items = [...agreed, ...kept];
  if (agreed.length > 0) await checkItems(ctx, items, 'negotiated.items');
  return {
    ...version,
    ...newRow(ctx, 'ver'),
    negotiatedFor: customerId,
    amount: terms.amount ?? version.amount,
    setupFee: terms.setup_fee ?? version.setupFee,
    minimumCommitment: terms.minimum_commitment ?? version.minimumCommitment,
    items,
  };
}
