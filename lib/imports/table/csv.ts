import { Readable } from 'node:stream';
import { CsvError, type Options, parse } from 'csv-parse';
import { parse as parseWhole } from 'csv-parse/sync';
import { invalidRequest } from '@/lib/core/errors';
import { cleanText, type Grid, HEAD_ROWS, isFilled, type RawRow } from './cells';
import { decodePieces } from './encoding';
import { MAX_ROW_CHARACTERS, MAX_ROWS, pastLimit, tooManyRows } from './limits';

const DELIMITERS = [',', ';', '\t', '|'];
const BATCH_ROWS = 500;
const LINE_FEED = 0x0a;
const END_OF_FILE_MARK = '\x1a';

function optionsFor(delimiter: string): Options {
  return {
    delimiter,
    record_delimiter: ['\r\r\n', '\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    max_record_size: MAX_ROW_CHARACTERS,
  };
}

function toRow(record: string[], number: number): RawRow {
  return { number, cells: record.map((text) => (text === END_OF_FILE_MARK ? '' : cleanText(text))) };
}

function refusalFor(error: CsvError): Error {
  const row = Number(error.records) + 1;
  if (error.code === 'CSV_MAX_RECORD_SIZE') {
    const limit = MAX_ROW_CHARACTERS.toLocaleString('en');
    return pastLimit(
      `has more than ${limit} characters in row ${row}, or a quotation mark there is never closed`,
    );
  }
  return invalidRequest(
    'file',
    `A quotation mark in row ${row} is out of place, or is never closed.`,
    'Close it, or write a quotation mark inside a value twice.',
  );
}

async function* readBatches(bytes: Buffer, encoding: string, delimiter: string): AsyncGenerator<RawRow[]> {
  const records = Readable.from(decodePieces(bytes, encoding)).pipe(parse(optionsFor(delimiter)));
  let batch: RawRow[] = [];
  let number = 0;
  try {
    for await (const record of records as AsyncIterable<string[]>) {
      number += 1;
      if (number > MAX_ROWS + HEAD_ROWS) throw tooManyRows();
      const row = toRow(record, number);
      if (isFilled(row)) batch.push(row);
      if (batch.length < BATCH_ROWS) continue;
      yield batch;
      batch = [];
    }
  } catch (error) {
    throw error instanceof CsvError ? refusalFor(error) : error;
  }
  yield batch;
}

function readHead(text: string, delimiter: string): RawRow[] {
  // The text is cut off anywhere, and may be split by the wrong separator, so errors mean nothing here.
  const records: string[][] = parseWhole(text, { ...optionsFor(delimiter), skip_records_with_error: true });
  return records
    .map((record, index) => toRow(record, index + 1))
    .filter(isFilled)
    .slice(0, HEAD_ROWS);
}

/** Counting line ends refuses an overlong file without parsing it. */
function assertFewLines(bytes: Buffer): void {
  let lines = 0;
  for (let at = bytes.indexOf(LINE_FEED); at !== -1; at = bytes.indexOf(LINE_FEED, at + 1)) {
    lines += 1;
    if (lines > MAX_ROWS + HEAD_ROWS) throw tooManyRows();
  }
}

/** The text as each separator would split it. */
export function csvGrids(bytes: Buffer, encoding: string): Grid[] {
  assertFewLines(bytes);
  const [start = ''] = decodePieces(bytes, encoding);
  const declared = /^"?sep=(.)"?\s*[\r\n]/i.exec(start)?.[1];
  return (declared ? [declared] : DELIMITERS).map((delimiter) => ({
    sheet: null,
    delimiter,
    head: readHead(start, delimiter),
    batches: () => readBatches(bytes, encoding, delimiter),
  }));
}
