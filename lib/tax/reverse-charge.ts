import type { Address, TaxId } from '@/lib/core/fields';

/** What follows the country's prefix in a VAT number, for each member state. */
const VAT_NUMBER_FORMS: Record<string, RegExp> = {
  AT: /^U\d{8}$/,
  BE: /^[01]\d{9}$/,
  BG: /^\d{9,10}$/,
  CY: /^\d{8}[A-Z]$/,
  CZ: /^\d{8,10}$/,
  DE: /^\d{9}$/,
  DK: /^\d{8}$/,
  EE: /^\d{9}$/,
  ES: /^[A-Z\d]\d{7}[A-Z\d]$/,
  FI: /^\d{8}$/,
  FR: /^[A-Z\d]{2}\d{9}$/,
  GR: /^\d{9}$/,
  HR: /^\d{11}$/,
  HU: /^\d{8}$/,
  IE: /^(\d{7}[A-Z]{1,2}|\d[A-Z+*]\d{5}[A-Z])$/,
  IT: /^\d{11}$/,
  LT: /^(\d{9}|\d{12})$/,
  LU: /^\d{8}$/,
  LV: /^\d{11}$/,
  MT: /^\d{8}$/,
  NL: /^\d{9}B\d{2}$/,
  PL: /^\d{10}$/,
  PT: /^\d{9}$/,
  RO: /^\d{2,10}$/,
  SE: /^\d{12}$/,
  SI: /^\d{8}$/,
  SK: /^\d{10}$/,
};

/** By its form alone. Whether it is registered, only the tax office knows. */
function isVatNumberOf(country: string, value: string): boolean {
  const number = value.toUpperCase().replace(/[\s.-]/g, '');
  const prefix = country === 'GR' ? 'EL' : country;
  return number.startsWith(prefix) && (VAT_NUMBER_FORMS[country]?.test(number.slice(prefix.length)) ?? false);
}

/** A business in the EU accounts for the VAT itself on services from a seller in another country. */
export function isReverseCharged(
  customer: { address: Address; taxIds: TaxId[] },
  seller: { address: Address },
): boolean {
  const { country } = customer.address;
  if (!country || !seller.address.country || seller.address.country === country) return false;
  return customer.taxIds.some(({ value }) => isVatNumberOf(country, value));
}
