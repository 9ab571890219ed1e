import { stringify } from 'csv-stringify/sync';

export const CSV_TYPE = 'text/csv; charset=utf-8';

const DECIMAL = /^-?\d+(\.\d+)?$/;
const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;

export function isDecimalText(text: string): boolean {
  return DECIMAL.test(text);
}

function toCell(value: unknown): string {
  if (value == null) return '';
  if (typeof value === 'object') return Object.keys(value).length === 0 ? '' : JSON.stringify(value);
  const text = String(value);
  // A leading apostrophe makes a spreadsheet read text as text. A negative number needs none.
  return FORMULA_START.test(text) && !isDecimalText(text) ? `'${text}` : text;
}

/** The first line of a file, with the mark by which spreadsheets know it to be UTF-8. */
export function csvHeader(columns: string[]): string {
  return stringify([columns], { bom: true, record_delimiter: 'windows' });
}

/** Lines in which no text can become a formula. */
export function csvLines(rows: unknown[][]): string {
  const cells = rows.map((row) => row.map(toCell));
  return stringify(cells, { record_delimiter: 'windows', quoted_match: /[\r\n;]/ });
}
