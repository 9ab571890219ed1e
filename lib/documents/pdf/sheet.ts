// What a PDF says, in its reader's language. Invoices, credit notes and statements all share this one layout.
import type { Fact } from '@/lib/core/wording';

export interface Brand {
  name: string;
  color: string;
  /** A data URL. */
  logo: string | null;
}

export interface SheetParty {
  label: string;
  name: string;
  lines: string[];
}

export interface SheetRow {
  /** The first is words, and takes the room that is left. The others are figures. */
  cells: string[];
  /** Smaller rows beneath it, in the same columns. */
  details?: string[][];
}

export interface SheetTable {
  headers: string[];
  rows: SheetRow[];
}

export interface SheetTotal extends Fact {
  strong?: boolean;
}

export interface SheetSection {
  title?: string;
  paragraphs?: string[];
  link?: string;
  facts?: Fact[];
  table?: SheetTable;
}

export interface Sheet {
  locale: string;
  /** The buyer's country, which decides between the Chinese and Japanese forms of a character. */
  country?: string;
  paper: 'A4' | 'LETTER';
  brand: Brand;
  title: string;
  /** Names the document on every page, and in a PDF reader's title bar. */
  reference: string;
  stamp?: { text: string; tone: 'neutral' | 'good' | 'bad' };
  facts: Fact[];
  parties: SheetParty[];
  headline: string;
  table: SheetTable;
  totals: SheetTotal[];
  sections: SheetSection[];
}
