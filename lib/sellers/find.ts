import { eq } from 'drizzle-orm';
import { type Seller, sellers } from '@/db/schema/sellers';
import { notFound } from '@/lib/core/errors';
import type { Context } from '@/lib/operation/context';
import { findRow } from '@/lib/operation/rows';

/** The seller with this id, or the default one. */
export async function requireSeller(ctx: Context, id?: string | null): Promise<Seller> {
  const seller = await findRow(ctx, sellers, id ? eq(sellers.id, id) : eq(sellers.isDefault, true));
  if (!seller) throw notFound('seller', id ?? 'default', 'seller');
  return seller;
}
