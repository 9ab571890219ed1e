import type { Option } from './input';

/** An enum value or wire name as words: `past_due` is "Past due". The API's `canceled` gets the screens' spelling. */
export function humanize(value: string): string {
  const words = value
    .replace(/[_.]+/g, ' ')
    .replace(/\bcanceled\b/g, 'cancelled')
    .trim();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** A field's path as words, from its innermost list on: `items.0.price.tiers.1.up_to` is "Tier 2: up to". */
export function humanizePath(path: string): string {
  const [, list, index, rest] = /^(?:.*\.)?(\w+)s\.(\d+)\.(.+)$/.exec(path) ?? [];
  return humanize(list ? `${list} ${Number(index) + 1}: ${rest}` : path);
}

export function optionsOf(values: readonly (string | Option)[]): Option[] {
  return values.map((value) => (typeof value === 'string' ? { value, label: humanize(value) } : value));
}

/** "1 invoice", "2,500 invoices". English only, so for the dashboard. */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? singular : plural}`;
}
