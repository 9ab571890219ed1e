import { config } from '@/lib/core/config';
import { AppError, invalidRequest, messageOf } from '@/lib/core/errors';
import { logger } from '@/lib/core/logger';
import { BUILT_IN, inOneFile, type ProviderSource } from './built-in';
import { importProviderModule } from './own-module';
import type { Manifest, Provider } from './types';

export interface BrokenProvider {
  /** A built-in provider's slug, or an entry of `PROVIDER_MODULES`. */
  module: string;
  reason: string;
}

interface Registry {
  providers: Map<string, { manifest: Manifest; load: ProviderSource['load'] }>;
  broken: BrokenProvider[];
}

function ownSource(module: string): ProviderSource {
  return inOneFile(async () => ({ default: await importProviderModule(module) }));
}

async function readRegistry(ownModules: string[]): Promise<Registry> {
  const registry: Registry = { providers: new Map(), broken: [] };
  const own = ownModules.map((module): [string, ProviderSource] => [module, ownSource(module)]);
  for (const [module, { describe, load }] of [...Object.entries(BUILT_IN), ...own]) {
    try {
      const { manifest } = await describe();
      if (registry.providers.has(manifest.slug)) throw new Error(`The slug "${manifest.slug}" is taken.`);
      registry.providers.set(manifest.slug, { manifest, load });
    } catch (error) {
      logger().error({ err: error, module }, 'A payment provider could not be loaded');
      registry.broken.push({ module, reason: messageOf(error) });
    }
  }
  return registry;
}

let cached: { setting: string; registry: Promise<Registry> } | undefined;

function registry(): Promise<Registry> {
  const setting = config().PROVIDER_MODULES ?? '';
  if (cached?.setting !== setting) {
    const modules = setting.split(',').map((module) => module.trim());
    cached = { setting, registry: readRegistry(modules.filter(Boolean)) };
  }
  return cached.registry;
}

async function requireEntry(slug: string): Promise<{ manifest: Manifest; load: ProviderSource['load'] }> {
  const { providers } = await registry();
  const entry = providers.get(slug);
  if (entry) return entry;
  const known = [...providers.keys()].join(', ');
  throw invalidRequest('provider', `There is no provider "${slug}".`, `Use one of: ${known}.`);
}

/** Every provider on offer. No outside adapter is loaded for this. */
export async function listManifests(): Promise<Manifest[]> {
  return [...(await registry()).providers.values()].map(({ manifest }) => manifest);
}

export async function listBrokenProviders(): Promise<BrokenProvider[]> {
  return (await registry()).broken;
}

export async function requireManifest(slug: string): Promise<Manifest> {
  return (await requireEntry(slug)).manifest;
}

export async function loadProvider(slug: string): Promise<Provider> {
  const { manifest, load } = await requireEntry(slug);
  try {
    return (await load()).default;
  } catch (error) {
    logger().error({ err: error, module: slug }, 'A payment provider could not be loaded');
    throw new AppError('provider_unavailable', `The adapter for ${manifest.name} could not be loaded.`, {
      fix: 'The server log has the cause.',
    });
  }
}
