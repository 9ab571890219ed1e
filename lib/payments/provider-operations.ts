import { z } from 'zod';
import { invalidRequest } from '@/lib/core/errors';
import { keyField, textField } from '@/lib/core/fields';
import { listFields, listOutput, wholeList } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { settingsOperations, writeSettings } from '@/lib/operation/settings';
import { listManifests, requireManifest } from '@/lib/providers/registry';
import { checkProvider, connectProvider, disconnectProvider } from './connect';
import { findSettings, notConnected, unsupported } from './connections';
import { countDependents, dependentsSchema, presentProvider, providerSchema } from './provider-views';
import { routingSettings } from './routing';

const bySlug = z.strictObject({ provider: keyField });

export const listProviders = defineOperation({
  name: 'providers.list',
  summary: 'List the payment providers on offer, with their connections',
  kind: 'read',
  method: 'GET',
  path: '/providers',
  permission: 'payments:read',
  input: z.strictObject(listFields),
  output: listOutput(providerSchema),
  async run(ctx) {
    const offered = (await listManifests()).filter(
      ({ slug }) => slug !== 'sandbox' || ctx.environment.mode === 'sandbox',
    );
    return wholeList(await Promise.all(offered.map((manifest) => presentProvider(ctx, manifest))));
  },
});

export const getProvider = defineOperation({
  name: 'providers.get',
  summary: 'Get a provider, its connection and what depends on it',
  kind: 'read',
  method: 'GET',
  path: '/providers/{provider}',
  permission: 'payments:read',
  input: bySlug,
  output: providerSchema.extend({ dependents: dependentsSchema }),
  async run(ctx, { provider }) {
    const view = await presentProvider(ctx, await requireManifest(provider));
    return { ...view, dependents: await countDependents(ctx, provider) };
  },
});

export const connect = defineOperation({
  name: 'providers.connect',
  summary: "Check a provider's credentials and store them, encrypted",
  kind: 'workflow',
  method: 'POST',
  path: '/providers/{provider}/connect',
  permission: 'settings:write',
  secretFields: ['settings'],
  input: bySlug.extend({
    settings: z
      .record(keyField, textField(8000).trim())
      .describe('One that is left out stays as it is. An empty one is cleared.'),
  }),
  output: providerSchema.extend({
    webhook_registered: z.boolean().describe('Whether this call registered the webhook address.'),
  }),
  async run(ctx, { provider, settings }) {
    const registered = await connectProvider(ctx, provider, settings);
    return {
      ...(await presentProvider(ctx, await requireManifest(provider))),
      webhook_registered: registered,
    };
  },
});

export const check = defineOperation({
  name: 'providers.check',
  summary: 'Check now that a provider answers and accepts its credentials',
  kind: 'workflow',
  method: 'POST',
  path: '/providers/{provider}/check',
  permission: 'settings:write',
  input: bySlug,
  output: providerSchema,
  async run(ctx, { provider }) {
    await checkProvider(ctx, provider);
    return presentProvider(ctx, await requireManifest(provider));
  },
});

export const disconnect = defineOperation({
  name: 'providers.disconnect',
  summary: "Forget a provider's credentials",
  kind: 'write',
  method: 'POST',
  path: '/providers/{provider}/disconnect',
  permission: 'settings:write',
  input: bySlug.extend({
    force: z.boolean().default(false).describe('Even though something depends on it.'),
  }),
  output: providerSchema,
  async run(ctx, { provider, force }) {
    const manifest = await requireManifest(provider);
    await disconnectProvider(ctx, manifest, force);
    return presentProvider(ctx, manifest);
  },
});

const routing = settingsOperations(routingSettings);

export const getRouting = routing.get;

export const updateRouting = defineOperation({
  ...routing.update,
  async run(ctx, changes) {
    const rules = changes.by_currency ?? [];
    for (const slug of [changes.default_provider, ...rules.map(({ provider }) => provider)]) {
      if (!slug) continue;
      const manifest = await requireManifest(slug);
      if (!(await findSettings(ctx, manifest))) throw notConnected(manifest);
      if (manifest.capabilities.checkout.length === 0) throw unsupported(manifest, 'host a checkout');
    }
    for (const [index, { currency, provider }] of rules.entries()) {
      const param = `by_currency.${index}.currency`;
      const { name, currencies } = await requireManifest(provider);
      if (currencies && !currencies.includes(currency))
        throw invalidRequest(param, `${name} does not take ${currency}.`);
      if (rules.findIndex((rule) => rule.currency === currency) < index)
        throw invalidRequest(param, `${currency} has two rules.`);
    }
    return writeSettings(ctx, routingSettings, changes);
  },
});
