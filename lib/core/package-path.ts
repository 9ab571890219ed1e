import path from 'node:path';

/**
 * A file that ships with Billwright, such as a font or a migration. Bundles cannot tell where they came from,
 * so the `billwright` command names its own folder; Next and the tests run from that folder.
 */
export function packagePath(relativePath = ''): string {
  const root = process.env.BILLWRIGHT_ROOT ?? process.cwd();
  return path.join(/* turbopackIgnore: true */ root, relativePath);
}
