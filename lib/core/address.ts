import type { Address } from './fields';

/** Countries that write the postal code after the city. Most others put it first. */
const POSTAL_CODE_LAST = new Set(['US', 'CA', 'AU', 'NZ', 'GB', 'IE', 'IN', 'JP', 'KR', 'SG', 'ZA']);

/** An address as it is printed, with the country named in the reader's language. */
export function addressLines(address: Address, locale: string): string[] {
  const { line1, line2, city, region, postal_code: postalCode, country } = address;
  const words = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' ');
  const place = POSTAL_CODE_LAST.has(country ?? '')
    ? [city, words(region, postalCode)]
    : [words(postalCode, city), region];
  const countryName = country && new Intl.DisplayNames(locale, { type: 'region' }).of(country);
  return [line1, line2, place.filter(Boolean).join(', '), countryName].filter((line): line is string =>
    Boolean(line),
  );
}
