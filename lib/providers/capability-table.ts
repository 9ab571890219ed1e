import type { Manifest } from './types';

const yes = (able: boolean): string => (able ? 'yes' : '–');

const COLUMNS: Record<string, (manifest: Manifest) => string> = {
  Provider: ({ slug }) => `\`${slug}\``,
  Checkout: ({ capabilities }) => capabilities.checkout.join(', ') || '–',
  'Off-session': ({ capabilities }) => yes(capabilities.off_session),
  'Save only': ({ capabilities }) => yes(capabilities.save_only_checkout),
  Capture: ({ capabilities }) => yes(capabilities.capture),
  Refunds: ({ capabilities }) => capabilities.refunds,
  Disputes: ({ capabilities }) => yes(capabilities.disputes),
  Native: ({ capabilities }) => yes(capabilities.native_subscriptions),
  'Merchant of record': ({ capabilities }) => yes(capabilities.merchant_of_record),
  Currencies: ({ currencies }) => String(currencies?.length ?? 'any'),
};

/** In Markdown, padded so that it also reads in a terminal. */
export function capabilityTable(manifests: Manifest[]): string {
  const columns = Object.entries(COLUMNS).map(([title, cellOf]) => {
    const cells = manifests.map(cellOf);
    const width = Math.max(...[title, ...cells].map(({ length }) => length));
    return [title, '-'.repeat(width), ...cells].map((cell) => cell.padEnd(width));
  });
  const row = (index: number): string => `| ${columns.map((cells) => cells[index]).join(' | ')} |`;
  return Array.from({ length: manifests.length + 2 }, (_, index) => row(index)).join('\n');
}
