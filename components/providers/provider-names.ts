import { listManifests } from '@/lib/providers/registry';

/** A provider's name by its slug, which stands in for a module that has since been removed. */
export async function providerNames(): Promise<(slug: string) => string> {
  const names = new Map((await listManifests()).map(({ slug, name }) => [slug, name]));
  return (slug) => names.get(slug) ?? slug;
}
