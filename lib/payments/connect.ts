import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { providerConnections } from '@/db/schema/payments';
import { AppError, invalidRequest, invalidState, messageOf } from '@/lib/core/errors';
import { logger } from '@/lib/core/logger';
import { addMilliseconds, DAY_MS, HOUR_MS, wallClock } from '@/lib/core/time';
import type { Context, WorkflowContext } from '@/lib/operation/context';
import { defineJob, enqueue, type Job } from '@/lib/operation/jobs';
import { visible } from '@/lib/operation/rows';
import { isProviderRefusal } from '@/lib/providers/refusal';
import { loadProvider, requireManifest } from '@/lib/providers/registry';
import type { Manifest } from '@/lib/providers/types';
import {
  connectWith,
  findConnection,
  findSettings,
  isBuiltIn,
  openProvider,
  type ProviderSettings,
  storeConnection,
  storedSettings,
  toProviderError,
} from './connections';
import { settingsFromVariables } from './environment-settings';
import { countDependents, describeDependents } from './provider-views';

const isAboutWebhooks = (key: string): boolean => key.includes('webhook');

async function assertEditable(ctx: Context, manifest: Manifest): Promise<void> {
  if (isBuiltIn(manifest.slug)) throw invalidState(`${manifest.name} is built in.`, 'It has no settings.');
  if (await settingsFromVariables(ctx, manifest)) {
    throw invalidState(
      `${manifest.name} is set by the server's variables.`,
      'Change or remove them, and restart.',
    );
  }
}

function assertComplete(
  { name, settings: fields }: Manifest,
  given: ProviderSettings,
  merged: ProviderSettings,
): void {
  const keys = fields.map(({ key }) => key);
  const unknown = Object.keys(given).find((key) => !keys.includes(key));
  if (unknown)
    throw invalidRequest(
      `settings.${unknown}`,
      `${name} has no such setting.`,
      `It takes: ${keys.join(', ')}.`,
    );
  const missing = fields.find(({ key, required }) => required && !merged[key]);
  if (missing) throw invalidRequest(`settings.${missing.key}`, `settings.${missing.key} is required.`);
}

function scheduleHealthCheck(ctx: Context, provider: string, delayMs: number): Promise<void> {
  const key = `providers.check:${ctx.environment.id}:${provider}`;
  return enqueue(ctx, healthJob, { provider }, { key, runAt: addMilliseconds(wallClock(), delayMs) });
}

/** Checks the credentials before storing them. Returns whether it registered the webhook address too. */
export async function connectProvider(
  ctx: WorkflowContext,
  slug: string,
  given: ProviderSettings,
): Promise<boolean> {
  const provider = await loadProvider(slug);
  const { manifest } = provider;
  await assertEditable(ctx, manifest);
  const before = storedSettings(await findConnection(ctx, slug));
  const settings = Object.fromEntries(
    Object.entries({ ...before, ...given }).filter(([, value]) => value !== ''),
  );
  assertComplete(manifest, given, settings);

  const { client } = connectWith(ctx, provider, settings);
  await client.checkCredentials().catch((error: unknown) => {
    if (!isProviderRefusal(error)) throw toProviderError(manifest, error);
    throw invalidRequest(
      'settings',
      `${manifest.name} refused these settings: ${error.message}`,
      'Copy them again from its dashboard.',
    );
  });

  // New credentials may belong to another account, where the old webhook does not exist.
  const sameAccount = manifest.settings.every(
    ({ key, required }) => !required || before[key] === settings[key],
  );
  const hasWebhook = Object.entries(sameAccount ? settings : given).some(
    ([key, value]) => value && isAboutWebhooks(key),
  );
  const registered = hasWebhook
    ? undefined
    : await client.registerWebhook?.().catch((err: unknown) => {
        logger().info({ err, provider: slug }, 'The webhook address is left to be entered by hand');
      });
  await storeConnection(ctx, slug, { lastError: null, settings: { ...settings, ...registered } });
  await scheduleHealthCheck(ctx, slug, DAY_MS);
  return registered !== undefined;
}

export async function checkProvider(ctx: WorkflowContext, slug: string): Promise<void> {
  const { client } = await openProvider(ctx, slug);
  if (isBuiltIn(slug)) return;
  const lastError = await client.checkCredentials().then(() => null, messageOf);
  await storeConnection(ctx, slug, { lastError });
  await scheduleHealthCheck(ctx, slug, lastError ? HOUR_MS : DAY_MS);
}

export const healthJob: Job<z.ZodObject<{ provider: z.ZodString }>> = defineJob({
  name: 'providers.check',
  payload: z.object({ provider: z.string() }),
  maxAttempts: 3,
  async run(ctx, { provider }) {
    if (await findSettings(ctx, await requireManifest(provider))) await checkProvider(ctx, provider);
  },
});

/** Saved methods are kept, so that connecting the same account again makes them work again. */
export async function disconnectProvider(ctx: Context, manifest: Manifest, force: boolean): Promise<void> {
  await assertEditable(ctx, manifest);
  const dependents = describeDependents(await countDependents(ctx, manifest.slug));
  if (dependents && !force) {
    throw new AppError('in_use', `${manifest.name} is still used by ${dependents}.`, {
      fix: 'Move them to another provider first, or send force.',
    });
  }
  await ctx.db
    .delete(providerConnections)
    .where(visible(ctx, providerConnections, eq(providerConnections.provider, manifest.slug)));
}
