import type { Option } from './input';

/** An enum value or wire name as words: `past_due` is "Past due". The API's `canceled` gets the screens' spelling. */
export function humanize(value: string): string {
  const words = value
    .replace(/[_.]+/g, ' ')
    .replace(/\bcanceled\b/g, 'cancelled')
    .trim();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function optionsOf(values: readonly (string | Option)[]): Option[] {
  return values.map((value) => (typeof value === 'string' ? { value, label: humanize(value) } : value));
}

/** "1 invoice", "2,500 invoices". English only, so for the dashboard. */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? singular : plural}`;
}
