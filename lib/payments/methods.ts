import { eq, isNull } from 'drizzle-orm';
import { type PaymentMethod, paymentMethods, providerCustomers } from '@/db/schema/payments';
import type { Metadata } from '@/lib/core/fields';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { emit } from '@/lib/operation/events';
import { findRow, insertRow, newRow, updateRow, visible } from '@/lib/operation/rows';
import { listManifests } from '@/lib/providers/registry';
import type { Manifest, SavedMethod } from '@/lib/providers/types';
import { findSettings } from './connections';
import { paymentMethodExpiryWarned, paymentMethodSaved } from './events';
import { presentPaymentMethod } from './schemas';

export function findDefaultMethod(ctx: Context, customerId: string): Promise<PaymentMethod | undefined> {
  return findRow(
    ctx,
    paymentMethods,
    eq(paymentMethods.customerId, customerId),
    eq(paymentMethods.isDefault, true),
  );
}

/** The default method, if its provider is connected and can charge it with nobody present. */
export async function findChargeableMethod(
  ctx: Context,
  customerId: string,
): Promise<{ method: PaymentMethod; manifest: Manifest } | null> {
  const method = await findDefaultMethod(ctx, customerId);
  if (!method) return null;
  const manifest = (await listManifests()).find(({ slug }) => slug === method.provider);
  if (!manifest?.capabilities.off_session) return null;
  return (await findSettings(ctx, manifest)) ? { method, manifest } : null;
}

export async function makeDefault(ctx: TransactionContext, method: PaymentMethod): Promise<PaymentMethod> {
  await ctx.db
    .update(paymentMethods)
    .set({ isDefault: false })
    .where(visible(ctx, paymentMethods, eq(paymentMethods.customerId, method.customerId)));
  return updateRow(ctx, paymentMethods, method.id, { isDefault: true });
}

export async function rememberProviderCustomer(
  ctx: TransactionContext,
  values: { customerId: string; provider: string; reference: string },
): Promise<void> {
  await ctx.db
    .insert(providerCustomers)
    .values({ environmentId: ctx.environment.id, ...values })
    .onConflictDoNothing();
}

/** Saves a method for a locked customer and makes it their default. Saving it again adds nothing. */
export async function savePaymentMethod(
  ctx: TransactionContext,
  owner: { customerId: string; provider: string; metadata?: Metadata },
  saved: SavedMethod,
): Promise<PaymentMethod> {
  const { customerId, provider } = owner;
  if (saved.customerReference) {
    await rememberProviderCustomer(ctx, { customerId, provider, reference: saved.customerReference });
  }
  const existing = await findRow(
    ctx,
    paymentMethods,
    eq(paymentMethods.customerId, customerId),
    eq(paymentMethods.provider, provider),
    eq(paymentMethods.token, saved.token),
    isNull(paymentMethods.removedAt),
  );
  if (existing) return makeDefault(ctx, existing);

  const { expiryYear, expiryMonth } = saved;
  const expiryWarningAt = expiryYear && expiryMonth ? new Date(Date.UTC(expiryYear, expiryMonth - 1)) : null;
  const values = { ...newRow(ctx, 'pm'), ...owner, ...saved, expiryWarningAt, isDefault: false };
  const method = await makeDefault(ctx, await insertRow(ctx, paymentMethods, values));
  await emit(ctx, paymentMethodSaved, presentPaymentMethod(method), customerId);
  return method;
}

export function toSavedMethod(method: PaymentMethod): SavedMethod {
  return {
    token: method.token,
    customerReference: method.customerReference ?? undefined,
    details: method.details ?? undefined,
  };
}

export const cardExpiryWarning = defineDueWork({
  name: 'A card expiry warning',
  table: paymentMethods,
  dueAt: paymentMethods.expiryWarningAt,
  async run(ctx, method) {
    await updateRow(ctx, paymentMethods, method.id, { expiryWarningAt: null });
    if (method.isDefault)
      await emit(ctx, paymentMethodExpiryWarned, presentPaymentMethod(method), method.customerId);
  },
});
