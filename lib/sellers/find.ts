import { eq } from 'drizzle-orm';
import { type Seller, sellers } from '@/db/schema/sellers';
import { AppError, notFound } from '@/lib/core/errors';
import { memoized } from '@/lib/operation/bulk';
import type { Context } from '@/lib/operation/context';
import { findRow } from '@/lib/operation/rows';

/** The seller with this id, or the default one. */
export async function requireSeller(ctx: Context, id?: string | null): Promise<Seller> {
  const wantsDefault = !id || id === 'default';
  const seller = await memoized(ctx, `seller ${id}`, () =>
    findRow(ctx, sellers, wantsDefault ? eq(sellers.isDefault, true) : eq(sellers.id, id)),
  );
  if (!seller) throw notFound('seller', id ?? 'default', 'seller');
  return seller;
}

/** For new business. An archived seller still credits, and appears on, what it issued. */
export async function requireActiveSeller(ctx: Context, id?: string | null): Promise<Seller> {
  const seller = await requireSeller(ctx, id);
  if (!seller.archivedAt) return seller;
  throw new AppError('invalid_state', `${seller.name} is archived.`, {
    param: 'seller',
    fix: 'Restore it, or choose another seller.',
  });
}
