import { config } from '@/lib/core/config';
import { ProviderRefusal } from './refusal';

/**
 * Where a provider's API is. Only whoever runs the server can move it: were it a connection's setting, any admin
 * could have the stored credentials sent elsewhere.
 */
export function apiUrl(slug: string, official: string | null): string {
  const { PROVIDER_API_URLS } = config();
  if (PROVIDER_API_URLS === undefined) {
    if (official) return official;
    throw new ProviderRefusal('credentials', 'It has no test mode, so only a live environment can use it.');
  }
  const entries = PROVIDER_API_URLS.split(',').map((entry) => entry.trim());
  const entry = entries.find((candidate) => candidate.startsWith(`${slug}=`));
  if (!entry) throw new ProviderRefusal('credentials', `PROVIDER_API_URLS gives no address for ${slug}.`);
  return entry.slice(slug.length + 1);
}
