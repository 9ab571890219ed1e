import { z } from 'zod';
import { providerConnections } from '@/db/schema/payments';
import { AppError, invalidRequest } from '@/lib/core/errors';
import { currencyField, keyField } from '@/lib/core/fields';

import { formatMoney } from '@/lib/core/money';
import type { Context } from '@/lib/operation/context';
import { findRows } from '@/lib/operation/rows';
import { defineSettings, readSettings } from '@/lib/operation/settings';
import { settingsFromEnvironment } from '@/lib/providers/environment-settings';
import { listManifests, requireManifest } from '@/lib/providers/registry';
import type { CheckoutStyle, Manifest } from '@/lib/providers/types';
import { findSettings, notConnected, unsupported } from './connections';

export const routingSettings = defineSettings({
  name: 'routing',
  schema: z.strictObject({
    default_provider: keyField.nullable().describe('Null is the first that was connected.'),
    by_currency: z.array(z.strictObject({ currency: currencyField, provider: keyField })).max(200),
  }),
  defaults: { default_provider: null, by_currency: [] },
});

/** What a checkout asks of its provider. */
export interface Needs {
  currency: string;
  amount?: number;
  style?: CheckoutStyle | null;
  authorizeOnly?: boolean;
  saveOnly?: boolean;
  native?: boolean;
  /** It carries our tax, on top of which a merchant of record would put its own. */
  taxed?: boolean;
}

export type Route = { manifest: Manifest; refusal: null } | { manifest: Manifest | null; refusal: AppError };

function findObstacle(manifest: Manifest, needs: Needs): AppError | null {
  const { capabilities: can, currencies, name } = manifest;
  const { currency, amount, style } = needs;
  const minimum = manifest.minimum_amounts[currency] ?? 0;
  if (can.checkout.length === 0) return unsupported(manifest, 'host a checkout');
  if (style && !can.checkout.includes(style))
    return unsupported(manifest, `show a checkout in the style "${style}"`);
  if (currencies && !currencies.includes(currency)) return unsupported(manifest, `take ${currency}`);
  if (needs.native && !can.native_subscriptions) return unsupported(manifest, 'run a subscription');
  if (needs.authorizeOnly && !can.capture)
    return unsupported(manifest, 'authorise a payment without capturing it');
  if (needs.saveOnly && !needs.native && !can.save_only_checkout)
    return unsupported(manifest, 'save a method without a payment');
  if (needs.taxed && can.merchant_of_record)
    return unsupported(manifest, 'collect an invoice that carries your tax');
  if (amount && amount < minimum) {
    return invalidRequest(
      'amount',
      `${name} takes at least ${formatMoney(minimum, currency)}.`,
      'Ask for more.',
    );
  }
  return null;
}

/** Oldest connection first, and the test provider last.  */
async function connectedSlugs(ctx: Context): Promise<string[]> {
  const configured = (await listManifests()).filter((manifest) =>
    settingsFromEnvironment(manifest, ctx.environment.mode),
  );
  const stored = (await findRows(ctx, providerConnections)).map(({ provider }) => provider);
  return [...stored, ...configured.map(({ slug }) => slug), 'sandbox'];
}

async function findConnected(ctx: Context, slug: string): Promise<Manifest | null> {
  const manifest = (await listManifests()).find((known) => known.slug === slug);
  return manifest && (await findSettings(ctx, manifest)) ? manifest : null;
}

/**
 * A provider that is named must do. Otherwise the first that is connected and able: the preferred ones, the
 * currency's, the default, then any other.
 */
export async function routePayment(
  ctx: Context,
  needs: Needs,
  { named, preferred }: { named: string | null; preferred: (string | null | undefined)[] },
): Promise<Route> {
  if (named) {
    const manifest = await requireManifest(named);
    const refusal = (await findSettings(ctx, manifest))
      ? findObstacle(manifest, needs)
      : notConnected(manifest);
    return refusal ? { manifest, refusal } : { manifest, refusal: null };
  }
  const { default_provider: usual, by_currency: rules } = readSettings(ctx, routingSettings);
  const ofCurrency = rules.find(({ currency }) => currency === needs.currency)?.provider;
  let firstRefusal: AppError | undefined;
  for (const slug of new Set([...preferred, ofCurrency, usual, ...(await connectedSlugs(ctx))])) {
    const manifest = slug ? await findConnected(ctx, slug) : null;
    if (!manifest) continue;
    const refusal = findObstacle(manifest, needs);
    if (!refusal) return { manifest, refusal };
    firstRefusal ??= refusal;
  }
  const refusal = firstRefusal ?? new AppError('provider_not_connected', 'No payment provider is connected.');
  return { manifest: null, refusal };
}
