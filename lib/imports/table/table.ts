import { invalidRequest } from '@/lib/core/errors';
import { type Grid, type RawRow, textOf } from './cells';
import { DATE_ORDERS, type DateOrder, readDate } from './dates';
import { type Field, findHeader, type Header } from './header';
import { MAX_FILE_BYTES, MAX_ROWS, MEGABYTE, pastLimit, tooManyRows } from './limits';
import { DECIMAL_MARKS, type DecimalMark, readNumber } from './numbers';
import type { ReadingOptions } from './options';

export interface Table extends Header {
  fields: Field[];
  options: ReadingOptions;
  encoding: string | null;
  notes: string[];
}

/** The ways of writing that every row agrees with. More than one means that the file does not say. */
export interface Conventions {
  dateOrders: DateOrder[];
  decimalMarks: DecimalMark[];
}

const ZIP_SIGNATURE = '504b0304';
const OLD_OFFICE_SIGNATURE = 'd0cf11e0';

export function toBuffer(file: Uint8Array): Buffer {
  return Buffer.from(file.buffer, file.byteOffset, file.byteLength);
}

async function openGrids(
  bytes: Buffer,
  options: ReadingOptions,
): Promise<Pick<Table, 'encoding' | 'notes'> & { grids: Grid[] }> {
  const signature = bytes.toString('hex', 0, 4);
  if (signature === OLD_OFFICE_SIGNATURE) {
    throw invalidRequest(
      'file',
      'The file is an old .xls workbook, or has a password.',
      'Save it as xlsx or CSV, without a password.',
    );
  }
  if (signature === ZIP_SIGNATURE) {
    const { xlsxGrids } = await import('./xlsx');
    return { grids: await xlsxGrids(bytes, options.sheet), encoding: null, notes: [] };
  }
  const [{ detectEncoding }, { csvGrids }] = await Promise.all([import('./encoding'), import('./csv')]);
  const { name, note } = detectEncoding(bytes, options.encoding);
  return { grids: csvGrids(bytes, name), encoding: name, notes: note ? [note] : [] };
}

/** Works out a CSV or xlsx file's format and headings from its first rows. */
export async function openTable(file: Uint8Array, fields: Field[], options: ReadingOptions): Promise<Table> {
  if (file.byteLength > MAX_FILE_BYTES)
    throw pastLimit(`is larger than the limit of ${MAX_FILE_BYTES / MEGABYTE} MB`);
  const { grids, ...format } = await openGrids(toBuffer(file), options);
  return { ...findHeader(grids, fields, options.mapping ?? {}), ...format, fields, options };
}

/** Exports that come in pages repeat their headings. */
export function isDataRow(table: Table, row: RawRow): boolean {
  return row.number > table.row && !table.headings.every((heading, at) => heading === textOf(row.cells[at]));
}

export async function* dataRows(table: Table, batchSize: number): AsyncGenerator<RawRow[]> {
  const waiting: RawRow[] = [];
  for await (const batch of table.grid.batches()) {
    waiting.push(...batch.filter((row) => isDataRow(table, row)));
    while (waiting.length >= batchSize) yield waiting.splice(0, batchSize);
  }
  if (waiting.length > 0) yield waiting;
}

export function statedConventions({ date_order, decimal_mark }: ReadingOptions): Conventions {
  return {
    dateOrders: date_order ? [date_order] : [...DATE_ORDERS],
    decimalMarks: decimal_mark ? [decimal_mark] : [...DECIMAL_MARKS],
  };
}

function narrow<Way extends string>(ways: Way[], readings: Partial<Record<Way, string>> | undefined): Way[] {
  return readings ? ways.filter((way) => readings[way]) : ways;
}

/** Reads the whole file once: counts its rows, meets any damage, and learns how it writes dates and numbers. */
export async function surveyTable(
  table: Table,
  maxRows = MAX_ROWS,
): Promise<Conventions & { rowCount: number }> {
  const columnsOf = (type: Field['type']): number[] =>
    table.fields.filter((field) => field.type === type).flatMap(({ key }) => table.columns.get(key) ?? []);
  const textsIn = (rows: RawRow[], columns: number[]): string[] =>
    rows.flatMap(({ cells }) => columns.map((at) => cells[at])).filter((cell) => typeof cell === 'string');
  const [dateColumns, numberColumns] = [columnsOf('date'), columnsOf('number')];

  const stated = statedConventions(table.options);
  let { dateOrders, decimalMarks } = stated;
  let rowCount = 0;
  for await (const rows of dataRows(table, 1000)) {
    rowCount += rows.length;
    if (rowCount > maxRows) throw tooManyRows(maxRows);
    for (const text of textsIn(rows, dateColumns)) {
      if (/^\d\d?[-/]/.test(text)) dateOrders = narrow(dateOrders, readDate(text)?.days);
    }
    for (const text of textsIn(rows, numberColumns))
      decimalMarks = narrow(decimalMarks, readNumber(text)?.values);
  }

  // A file that contradicts itself says nothing, and each value must then stand on its own.
  return {
    rowCount,
    dateOrders: dateOrders.length > 0 ? dateOrders : stated.dateOrders,
    decimalMarks: decimalMarks.length > 0 ? decimalMarks : stated.decimalMarks,
  };
}
