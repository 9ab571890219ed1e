import type { Manifest, Provider } from './types';

export interface ProviderSource {
  describe(): Promise<{ manifest: Manifest }>;
  load(): Promise<{ default: Provider }>;
}

/** For a provider so small that its manifest needs no file of its own. */
export function inOneFile(load: ProviderSource['load']): ProviderSource {
  return { load, describe: async () => (await load()).default };
}

export const BUILT_IN: Record<string, ProviderSource> = {
  stripe: { describe: () => import('./stripe/manifest'), load: () => import('./stripe/provider') },
  paypal: { describe: () => import('./paypal/manifest'), load: () => import('./paypal/provider') },
  paddle: { describe: () => import('./paddle/manifest'), load: () => import('./paddle/provider') },
  polar: { describe: () => import('./polar/manifest'), load: () => import('./polar/provider') },
  tap: { describe: () => import('./tap/manifest'), load: () => import('./tap/provider') },
  moyasar: { describe: () => import('./moyasar/manifest'), load: () => import('./moyasar/provider') },
  billium: { describe: () => import('./billium/manifest'), load: () => import('./billium/provider') },
  vonpay: { describe: () => import('./vonpay/manifest'), load: () => import('./vonpay/provider') },
  manual: inOneFile(() => import('./manual/provider')),
  sandbox: inOneFile(() => import('./sandbox/provider')),
};
