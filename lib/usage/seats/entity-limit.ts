import { eq, gt, isNull, or } from 'drizzle-orm';
import { overrides } from '@/db/schema/usage';
import { allowanceOf } from '@/lib/billing/allowance';
import type { Terms } from '@/lib/billing/terms';
import type { Context } from '@/lib/operation/context';
import { findRow } from '@/lib/operation/rows';
import { applyOverride } from '../entitlements/meter';

/** The hard limit that these terms would put on a customer's entities of a feature. Null where there is none. */
export async function entityLimit(
  terms: Terms,
  feature: string,
  ctx: Context,
  customerId: string,
): Promise<string | null> {
  const inForce = or(isNull(overrides.expiresAt), gt(overrides.expiresAt, ctx.now));
  const override = await findRow(
    ctx,
    overrides,
    eq(overrides.customerId, customerId),
    eq(overrides.feature, feature),
    inForce,
  );
  const planned = allowanceOf(terms, feature);
  const allowance = applyOverride(planned, override?.terms ?? null);
  if (!allowance) return '0';
  return allowance.overage === 'block' ? allowance.limit : null;
}
