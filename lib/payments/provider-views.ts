import { eq, inArray, isNull, ne, or, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { checkoutAttempts } from '@/db/schema/checkout';
import { paymentMethods, payments } from '@/db/schema/payments';
import { subscriptions } from '@/db/schema/subscriptions';
import { instantOutput } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { type TenantTable, visible } from '@/lib/operation/rows';
import { manifestSchema } from '@/lib/providers/own-module';
import type { Manifest } from '@/lib/providers/types';
import { findConnection, findSettings, isBuiltIn, type ProviderSettings, webhookUrl } from './connections';
import { settingsFromVariables } from './environment-settings';

const connectionSchema = z.object({
  source: z.enum(['built_in', 'settings', 'environment']),
  settings: z.record(z.string(), z.string()).describe('Those that are not secret.'),
  secrets_set: z.array(z.string()).describe('The keys of the secret settings that have a value.'),
  webhook_url: z.string().nullable(),
  checked_at: instantOutput.nullable(),
  last_error: z.string().nullable().describe('Null while it is healthy.'),
});

export const providerSchema = z
  .object({
    ...manifestSchema.shape,
    connection: connectionSchema.nullable().describe('Null unless it is connected.'),
  })
  .meta({ id: 'Provider' });

export type ProviderView = z.output<typeof providerSchema>;

async function presentConnection(
  ctx: Context,
  manifest: Manifest,
  settings: ProviderSettings,
): Promise<z.output<typeof connectionSchema>> {
  const { slug } = manifest;
  const stored = await findConnection(ctx, slug);
  const given = manifest.settings.filter(({ key }) => settings[key]);
  const source = (await settingsFromVariables(ctx, manifest)) ? 'environment' : 'settings';
  return {
    source: isBuiltIn(slug) ? 'built_in' : source,
    settings: Object.fromEntries(
      given.filter(({ secret }) => !secret).map(({ key }) => [key, settings[key] ?? '']),
    ),
    secrets_set: given.filter(({ secret }) => secret).map(({ key }) => key),
    webhook_url: isBuiltIn(slug) ? null : webhookUrl(ctx, slug),
    checked_at: toIso(stored?.checkedAt ?? null),
    last_error: stored?.lastError ?? null,
  };
}

export async function presentProvider(ctx: Context, manifest: Manifest): Promise<ProviderView> {
  const settings = await findSettings(ctx, manifest);
  return { ...manifest, connection: settings && (await presentConnection(ctx, manifest, settings)) };
}

export const dependentsSchema = z.object({
  payment_methods: z.int().describe('Saved methods, which could no longer be charged.'),
  subscriptions: z
    .int()
    .describe('Live subscriptions that renew on one of those, or that name the provider.'),
  pending_payments: z.int().describe('Payments whose outcome could no longer be learnt.'),
  open_checkouts: z.int(),
});

export type Dependents = z.output<typeof dependentsSchema>;

export async function countDependents(ctx: Context, slug: string): Promise<Dependents> {
  const count = (table: TenantTable, ...where: (SQL | undefined)[]): Promise<number> =>
    ctx.db.$count(table, visible(ctx, table, ...where));
  const itsMethods = [eq(paymentMethods.provider, slug), isNull(paymentMethods.removedAt)];
  const payers = ctx.db
    .select({ id: paymentMethods.customerId })
    .from(paymentMethods)
    .where(visible(ctx, paymentMethods, ...itsMethods, eq(paymentMethods.isDefault, true)));
  const reliesOnIt = or(eq(subscriptions.provider, slug), inArray(subscriptions.customerId, payers));
  const isOffered = [eq(checkoutAttempts.status, 'open'), eq(checkoutAttempts.withdrawn, false)];
  return {
    payment_methods: await count(paymentMethods, ...itsMethods),
    subscriptions: await count(subscriptions, ne(subscriptions.status, 'canceled'), reliesOnIt),
    pending_payments: await count(
      payments,
      eq(payments.provider, slug),
      inArray(payments.status, ['processing', 'authorized']),
    ),
    open_checkouts: await count(checkoutAttempts, eq(checkoutAttempts.provider, slug), ...isOffered),
  };
}

const NOUNS: Record<keyof Dependents, string> = {
  subscriptions: 'subscription',
  payment_methods: 'saved payment method',
  pending_payments: 'pending payment',
  open_checkouts: 'open checkout',
};

/** Such as "2 subscriptions and 1 pending payment". Empty when nothing depends on it. */
export function describeDependents(dependents: Dependents): string {
  const phrases = Object.entries(NOUNS).flatMap(([key, noun]) => {
    const count = dependents[key as keyof Dependents];
    return count === 0 ? [] : [`${count} ${noun}${count === 1 ? '' : 's'}`];
  });
  return new Intl.ListFormat('en-GB').format(phrases);
}
