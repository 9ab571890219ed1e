import type { Party } from '@/db/schema/invoices';
import { addressLines } from '@/lib/core/address';
import type { TaxAmount } from '@/lib/core/lines';
import type { Reader, Wording } from '@/lib/core/wording';
import type { Brand, Sheet, SheetParty, SheetSection, SheetTotal } from './sheet';

const LETTER_COUNTRIES = ['US', 'CA', 'MX'];

/** Who a document is from and to. */
export interface Letterhead {
  reader: Reader;
  brand: Brand;
  seller: Party;
  buyer: Party;
  footer: string | null;
}

function partyOf({ t, locale }: Wording, label: string, party: Party): SheetParty {
  const taxIds = party.tax_ids.map(({ type, value }) => `${type} ${value}`);
  const lines = [...addressLines(party.address, locale), ...(party.email ? [party.email] : []), ...taxIds];
  return { label: t(label), name: party.name, lines };
}

export function letterheadOf(
  words: Wording,
  { brand, seller, buyer }: Letterhead,
): Pick<Sheet, 'locale' | 'country' | 'paper' | 'brand' | 'parties'> {
  const { country } = buyer.address;
  return {
    locale: words.locale,
    country,
    paper: LETTER_COUNTRIES.includes(country ?? seller.address.country ?? '') ? 'LETTER' : 'A4',
    brand,
    parties: [partyOf(words, 'from', seller), partyOf(words, 'to', buyer)],
  };
}

export function taxTotals(
  { t, money, percent }: Wording,
  taxes: TaxAmount[],
  currency: string,
): SheetTotal[] {
  return taxes.map((tax) => ({
    label: t(tax.inclusive ? 'taxIncluded' : 'taxAdded', {
      name: tax.name,
      percent: percent(tax.percent),
      base: money(tax.taxable_amount, currency),
    }),
    value: money(tax.amount, currency),
  }));
}

/** Totals for the amounts that are not zero, by their message. */
export function nonZeroTotals(
  { t, money }: Wording,
  amounts: Record<string, number>,
  currency: string,
): SheetTotal[] {
  return Object.entries(amounts)
    .filter(([, amount]) => amount !== 0)
    .map(([key, amount]) => ({ label: t(key), value: money(amount, currency) }));
}

export function textSection(text: string | null, title?: string): SheetSection[] {
  return text ? [{ title, paragraphs: [text] }] : [];
}
