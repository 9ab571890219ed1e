import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { z } from 'zod';
import type { Provider } from './types';

const currency = z.string().regex(/^[A-Z]{3}$/, 'must be an upper-case currency code');
const identifier = z.string().regex(/^[a-z][a-z0-9_]{1,39}$/, 'must be 2 to 40 of a-z, 0-9 and _');

export const manifestSchema = z.object({
  slug: identifier,
  name: z.string().min(1),
  description: z.string().min(1),
  settings: z.array(
    z.object({
      key: identifier,
      label: z.string().min(1),
      secret: z.boolean(),
      required: z.boolean(),
      help: z.string().optional(),
    }),
  ),
  currencies: z.array(currency).min(1).nullable(),
  minimum_amounts: z.record(currency, z.int().positive()),
  capabilities: z.object({
    checkout: z.array(z.enum(['redirect', 'embedded', 'instructions'])),
    saved_methods: z.boolean(),
    save_only_checkout: z.boolean(),
    off_session: z.boolean(),
    capture: z.boolean(),
    refunds: z.enum(['none', 'full', 'partial']),
    disputes: z.boolean(),
    native_subscriptions: z.boolean(),
    merchant_of_record: z.boolean(),
  }),
  idempotency_hours: z.number().positive().nullable(),
  webhook_events: z.array(z.string()).optional(),
  notes: z.array(z.string()).optional(),
});

const moduleSchema = z.object({
  default: z.object(
    { manifest: manifestSchema, connect: z.function() },
    'must be exported, with a manifest and a connect function',
  ),
});

function resolveModule(module: string): string {
  const folder = process.cwd();
  try {
    return createRequire(path.join(/* turbopackIgnore: true */ folder, 'package.json')).resolve(module);
  } catch {
    throw new Error(
      `${module} was not found from ${folder}. Start a path with ./ or /, or install the package.`,
    );
  }
}

/** Imports a file or a package, as seen from the working folder. */
export async function importModule(module: string): Promise<object> {
  const url = pathToFileURL(resolveModule(module)).href;
  return { ...((await import(/* turbopackIgnore: true */ /* @vite-ignore */ url)) as object) };
}

export async function importProviderModule(module: string): Promise<Provider> {
  const exported = await importModule(module);
  const [issue] = moduleSchema.safeParse(exported).error?.issues ?? [];
  if (issue) throw new Error(`${module} is not a provider. ${issue.path.join('.')}: ${issue.message}.`);
  return (exported as { default: Provider }).default;
}
