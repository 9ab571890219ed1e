import { eq } from 'drizzle-orm';
import type { Customer } from '@/db/schema/customers';
import { providerConnections, providerCustomers } from '@/db/schema/payments';
import { appUrl } from '@/lib/core/config';
import { decrypt } from '@/lib/core/crypto';
import { AppError } from '@/lib/core/errors';
import type { Context, WorkflowContext } from '@/lib/operation/context';
import { findRow, visible } from '@/lib/operation/rows';
import { loadProvider } from '@/lib/providers/registry';
import type { Buyer, Manifest, ProviderClient } from '@/lib/providers/types';

export interface OpenProvider {
  manifest: Manifest;
  client: ProviderClient;
}

/** A provider's settings in this environment, or null if it is not connected. */
async function findSettings(ctx: Context, slug: string): Promise<Record<string, string> | null> {
  if (slug === 'manual') return {};
  if (slug === 'sandbox') return ctx.environment.mode === 'sandbox' ? {} : null;
  const connection = await findRow(ctx, providerConnections, eq(providerConnections.provider, slug));
  return connection ? (JSON.parse(decrypt(connection.settings)) as Record<string, string>) : null;
}

/** Takes a workflow's context, because the client calls the network. */
export async function openProvider(ctx: WorkflowContext, slug: string): Promise<OpenProvider> {
  const provider = await loadProvider(slug);
  const { manifest } = provider;
  const settings = await findSettings(ctx, slug);
  if (!settings) {
    throw new AppError('provider_not_connected', `${manifest.name} is not connected in this environment.`, {
      param: 'provider',
    });
  }
  const { id: environmentId, mode } = ctx.environment;
  const webhookUrl = appUrl(`/api/webhooks/${slug}?environment=${environmentId}`);
  return { manifest, client: provider.connect({ environmentId, mode, settings, webhookUrl }) };
}

export function unsupported(manifest: Manifest, what: string): AppError {
  return new AppError('unsupported_by_provider', `${manifest.name} cannot ${what}.`);
}

export async function toBuyer(ctx: Context, customer: Customer, provider: string): Promise<Buyer> {
  const theirs = [eq(providerCustomers.customerId, customer.id), eq(providerCustomers.provider, provider)];
  const [known] = await ctx.db
    .select()
    .from(providerCustomers)
    .where(visible(ctx, providerCustomers, ...theirs));
  const { id, name, email, phone, address } = customer;
  return { id, name, email, phone, address, reference: known?.reference ?? null };
}
