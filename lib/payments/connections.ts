import { eq } from 'drizzle-orm';
import type { Customer } from '@/db/schema/customers';
import { type ProviderConnection, providerConnections, providerCustomers } from '@/db/schema/payments';
import { appUrl } from '@/lib/core/config';
import { encrypt, tryDecrypt } from '@/lib/core/crypto';
import { AppError, invalidRequest, isAppError } from '@/lib/core/errors';
import { logger } from '@/lib/core/logger';
import { wallClock } from '@/lib/core/time';
import type { Context, WorkflowContext } from '@/lib/operation/context';
import { findRow, newRow, visible } from '@/lib/operation/rows';
import { isProviderRefusal } from '@/lib/providers/refusal';
import { loadProvider } from '@/lib/providers/registry';
import type { Buyer, Manifest, Provider, ProviderClient } from '@/lib/providers/types';
import { settingsFromVariables } from './environment-settings';
import { hidingSecrets, secretsOf } from './hide-secrets';

export type ProviderSettings = Record<string, string>;

export interface OpenProvider {
  manifest: Manifest;
  client: ProviderClient;
  secrets: string[];
}

export const isBuiltIn = (slug: string): boolean => slug === 'manual' || slug === 'sandbox';

export function findConnection(ctx: Context, slug: string): Promise<ProviderConnection | undefined> {
  return findRow(ctx, providerConnections, eq(providerConnections.provider, slug));
}

/** Those that cannot be read count as absent, so that they can be entered again. */
export function storedSettings(connection: ProviderConnection | undefined): ProviderSettings {
  const settings = connection && tryDecrypt(connection.settings);
  return settings ? (JSON.parse(settings) as ProviderSettings) : {};
}

/** A provider's settings in this environment, or null if it is not connected. */
export async function findSettings(ctx: Context, manifest: Manifest): Promise<ProviderSettings | null> {
  if (manifest.slug === 'manual') return {};
  if (manifest.slug === 'sandbox') return ctx.environment.mode === 'sandbox' ? {} : null;
  const connection = await findConnection(ctx, manifest.slug);
  const settings = { ...storedSettings(connection), ...(await settingsFromVariables(ctx, manifest)) };
  const isComplete = manifest.settings.every(({ key, required }) => !required || settings[key]);
  return isComplete && (connection || Object.keys(settings).length > 0) ? settings : null;
}

export function webhookUrl({ environment }: Context, slug: string): string {
  return appUrl(`/api/webhooks/${slug}?environment=${environment.id}`);
}

/** Notes the outcome of a check, and with `settings` replaces what is stored. */
export async function storeConnection(
  ctx: Context,
  provider: string,
  { lastError, settings }: { lastError: string | null; settings?: ProviderSettings },
): Promise<void> {
  const health = { lastError, checkedAt: wallClock() };
  const sealed = encrypt(JSON.stringify(settings ?? {}));
  await ctx.db
    .insert(providerConnections)
    .values({ ...newRow(ctx, 'con'), provider, settings: sealed, ...health })
    .onConflictDoUpdate({
      target: [providerConnections.environmentId, providerConnections.provider],
      set: settings ? { ...health, settings: sealed } : health,
    });
}

export function connectWith(
  ctx: WorkflowContext,
  provider: Provider,
  settings: ProviderSettings,
  onFailure?: (error: Error) => Promise<void>,
): OpenProvider {
  const { manifest } = provider;
  const { id: environmentId, mode } = ctx.environment;
  const secrets = secretsOf(manifest, settings);
  const client = provider.connect({
    environmentId,
    mode,
    settings,
    webhookUrl: webhookUrl(ctx, manifest.slug),
  });
  return { manifest, secrets, client: hidingSecrets(client, secrets, onFailure) };
}

export function notConnected(manifest: Manifest): AppError {
  const message = `${manifest.name} is not connected in this environment.`;
  return new AppError('provider_not_connected', message, { param: 'provider' });
}

/** Takes a workflow's context, because the client calls the network. */
export async function openProvider(ctx: WorkflowContext, slug: string): Promise<OpenProvider> {
  const provider = await loadProvider(slug);
  const settings = await findSettings(ctx, provider.manifest);
  if (!settings) throw notConnected(provider.manifest);
  return connectWith(ctx, provider, settings, async (error) => {
    if (!isProviderRefusal(error) || error.kind !== 'credentials') return;
    await storeConnection(ctx, slug, { lastError: error.message });
  });
}

export function unsupported(manifest: Manifest, what: string): AppError {
  return new AppError('unsupported_by_provider', `${manifest.name} cannot ${what}.`);
}

/** What a caller is told when a provider's client throws. */
export function toProviderError(manifest: Manifest, error: unknown): AppError {
  if (isAppError(error)) return error;
  if (isProviderRefusal(error) && error.kind === 'request') {
    return invalidRequest('provider', `${manifest.name} refused it: ${error.message}`, 'Mend what it names.');
  }
  logger().warn({ err: error, provider: manifest.slug }, 'A provider gave no answer');
  if (!isProviderRefusal(error))
    return new AppError('provider_unavailable', `${manifest.name} did not answer.`);
  return new AppError('provider_not_connected', `${manifest.name} no longer accepts its credentials.`);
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
