import { Decimal } from '@/lib/core/decimal';
import { invalidRequest } from '@/lib/core/errors';
import { DAY_MS, SECOND_MS } from '@/lib/core/time';
import {
  type Cell,
  cleanText,
  fold,
  type Grid,
  HEAD_ROWS,
  isFilled,
  NOT_CALCULATED,
  type RawRow,
} from './cells';
import { MAX_COLUMNS, MAX_ROWS, MAX_SHEET_BYTES, pastLimit, tooManyRows } from './limits';
import { applyMask } from './number-formats';
import { isTrue, openWorkbook, textRuns, type Workbook } from './workbook';
import { damagedWorkbook } from './workbook-parts';

const MAX_SHEETS_SEARCHED = 20;
/** A spreadsheet shows 15 digits. Any beyond them are noise from binary arithmetic, as in 0.30000000000000004. */
const SPREADSHEET_DIGITS = 15;
const LAST_SERIAL_DATE = 2_958_465;

/** A spreadsheet's count of days as ISO text with no zone. */
function fromSerialDate(days: number, countsFrom1904: boolean): string {
  const epoch = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const instant = new Date(epoch + Math.round((days * DAY_MS) / SECOND_MS) * SECOND_MS);
  return instant.toISOString().slice(0, Number.isInteger(days) ? 10 : 19);
}

function sharedText({ sharedText: strings }: Workbook, index: string): string {
  const text = strings[Number(index)];
  if (text === undefined) throw damagedWorkbook();
  return cleanText(text);
}

/** A program that cannot calculate gives a formula no result, or a zero. An empty text is a result. */
function lacksResult(workbook: Workbook, { t: type }: Record<string, string>, value: string): boolean {
  return value === '' ? type !== 'str' : value === '0' && workbook.awaitsCalculation;
}

function toCell(
  workbook: Workbook,
  { t: type = 'n', s: style }: Record<string, string>,
  value: string,
): Cell {
  if (value === '') return '';
  if (type === 's') return sharedText(workbook, value);
  if (type === 'b') return String(isTrue(value));
  if (type !== 'n' || !/^-?[\d.]+(e[+-]?\d{1,2})?$/i.test(value) || Number.isNaN(Number(value)))
    return cleanText(value);

  const format = workbook.formats[Number(style ?? 0)];
  if (format?.isDate && Math.abs(Number(value)) <= LAST_SERIAL_DATE) {
    return fromSerialDate(Number(value), workbook.countsFrom1904);
  }
  const number = Decimal(value).prec(SPREADSHEET_DIGITS).toFixed();
  // A longer whole number has lost its last digits, which the exponent form makes plain to the reader.
  const isCut = /^\d{16,}$/.test(number);
  return {
    number,
    shown: isCut ? Decimal(number).toExponential() : applyMask(number, format?.mask),
  };
}

function columnIndex(reference: string): number {
  const letters = [...reference.replace(/\d/g, '')];
  return letters.reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

async function* readBatches(workbook: Workbook, path: string): AsyncGenerator<RawRow[]> {
  const runs = textRuns();
  const finished: RawRow[] = [];
  let row: RawRow = { number: 0, cells: [] };
  let rowsSeen = 0;
  let column = -1;
  let cell: Record<string, string> = {};
  let isFormula = false;

  function closeCell(): void {
    const stored = runs.take();
    const value =
      isFormula && lacksResult(workbook, cell, stored) ? NOT_CALCULATED : toCell(workbook, cell, stored);
    if (value === '') return;
    if (!(column >= 0 && column < MAX_COLUMNS)) throw pastLimit(`has more than ${MAX_COLUMNS} columns`);
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = value;
  }

  const pieces = workbook.parts.stream(path, MAX_SHEET_BYTES, {
    text: runs.text,
    open(name, attributes) {
      runs.open(name, attributes);
      if (name === 'row') {
        rowsSeen += 1;
        row = { number: Math.max(Math.trunc(Number(attributes.r)) || 0, row.number + 1), cells: [] };
        column = -1;
        if (Math.max(rowsSeen, row.number) > MAX_ROWS + HEAD_ROWS) throw tooManyRows();
      } else if (name === 'c') {
        cell = attributes;
        column = attributes.r ? columnIndex(attributes.r) : column + 1;
        isFormula = false;
      } else if (name === 'f') {
        isFormula = true;
      }
    },
    close(name) {
      runs.close(name);
      if (name === 'c') closeCell();
      if (name === 'row' && isFilled(row)) finished.push(row);
    },
  });
  try {
    while (!(await pieces.next()).done) yield finished.splice(0);
  } finally {
    await pieces.return(undefined);
  }
}

async function readHead(batches: AsyncIterable<RawRow[]>): Promise<RawRow[]> {
  const head: RawRow[] = [];
  for await (const batch of batches) {
    head.push(...batch);
    if (head.length >= HEAD_ROWS) break;
  }
  return head.slice(0, HEAD_ROWS);
}

/** The visible sheets of a workbook, or the one that is named. */
export async function xlsxGrids(bytes: Buffer, wanted?: string): Promise<Grid[]> {
  const workbook = await openWorkbook(bytes);
  const sheets = workbook.sheets.filter(({ name }) => wanted === undefined || fold(name) === fold(wanted));
  if (wanted !== undefined && sheets.length === 0) {
    const names = workbook.sheets.map(({ name }) => name).join(', ');
    throw invalidRequest('sheet', `The workbook has no sheet "${wanted}".`, `Choose one of: ${names}.`);
  }
  const grids: Grid[] = [];
  for (const { name, path } of sheets.slice(0, MAX_SHEETS_SEARCHED)) {
    const batches = (): AsyncIterable<RawRow[]> => readBatches(workbook, path);
    grids.push({ sheet: name, delimiter: null, head: await readHead(batches()), batches });
  }
  return grids;
}
