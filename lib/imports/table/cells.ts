/** A workbook's number, which has one reading whatever the locale. `shown` keeps a format's leading zeros. */
export interface NumberCell {
  number: string;
  shown: string;
}

export type Cell = string | NumberCell;

export interface RawRow {
  /** As a spreadsheet numbers it, from 1. */
  number: number;
  cells: Cell[];
}

/** One way to read a file as rows: a workbook's sheet, or text with a given separator. */
export interface Grid {
  sheet: string | null;
  delimiter: string | null;
  /** The first rows that are not empty. */
  head: RawRow[];
  /** Every row that is not empty, a few at a time. Each call starts again from the top. */
  batches(): AsyncIterable<RawRow[]>;
}

export const HEAD_ROWS = 50;

/** Stands for a formula whose result the workbook does not hold. */
export const NOT_CALCULATED = '#FORMULA!';

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'object' ? cell.shown : (cell ?? '');
}

/** Drops padding, and the two guards that keep a spreadsheet from reinterpreting text: `="007"` and `'+1`. */
export function cleanText(text: string): string {
  const trimmed = text.trim();
  if (/^[\w][ -~]*$/.test(trimmed)) return trimmed;
  return trimmed
    .replace(/^[\s\u200b\u200e\u200f]+|(?<![\u200b\u200e\u200f])[\u200b\u200e\u200f]+$/g, '')
    .replace(/^="(.*)"$/, '$1')
    .replace(/^'(?=[=+\-@]|\d+$)/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/[\u00a0\u202f]/g, ' ')
    .normalize('NFC');
}

export function isFilled(row: RawRow): boolean {
  return row.cells.some((cell) => cell !== '');
}

/** Lower case, without accents, spaces or punctuation: the form in which names and words are compared. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .replace(/[^\p{L}\p{N}]/gu, '');
}
