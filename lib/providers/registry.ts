import { invalidRequest } from '@/lib/core/errors';
import type { Provider } from './types';

const BUILT_IN: Record<string, () => Promise<{ default: Provider }>> = {
  sandbox: () => import('./sandbox/provider'),
  manual: () => import('./manual/provider'),
};

export async function loadProvider(slug: string): Promise<Provider> {
  const load = Object.hasOwn(BUILT_IN, slug) ? BUILT_IN[slug] : undefined;
  if (!load) {
    const known = Object.keys(BUILT_IN).join(', ');
    throw invalidRequest('provider', `There is no provider "${slug}".`, `Use one of: ${known}.`);
  }
  return (await load()).default;
}
