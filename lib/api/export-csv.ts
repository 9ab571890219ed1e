import { CSV_TYPE, csvHeader, csvLines, isDecimalText } from '@/lib/core/csv';
import { invalidRequest } from '@/lib/core/errors';
import { toMajorUnits } from '@/lib/core/money';
import type { Caller } from '@/lib/operation/context';
import { execute } from '@/lib/operation/execute';
import type { Page } from '@/lib/operation/list';
import type { FileOutput, Operation } from '@/lib/operation/operation';

const PAGE_SIZE = 100;
// The wire has no type for money. Beside a currency, a number is money unless a word of its name says otherwise.
const COUNTING_WORDS = new Set(
  `attempts count customers cycles days included index invoices line lines month months packages payments percent
  periods position quantity rate redemptions rows seconds subscriptions trials units value version year`.split(
    /\s+/,
  ),
);

type Row = Record<string, unknown>;

function isMoney(field: string, value: unknown): value is number | string {
  if (typeof value === 'string') return field.endsWith('amount') && isDecimalText(value);
  return typeof value === 'number' && !field.split('_').some((word) => COUNTING_WORDS.has(word));
}

/** A row with its money in major units, at any depth. */
function inMajorUnits(field: string, value: unknown, currency: unknown): unknown {
  if (typeof currency === 'string' && isMoney(field, value)) return toMajorUnits(value, currency);
  if (typeof value !== 'object' || value === null || field === 'metadata') return value;
  if (Array.isArray(value)) return value.map((item) => inMajorUnits(field, item, currency));
  const ownCurrency = 'currency' in value ? value.currency : currency;
  return Object.fromEntries(
    Object.entries(value).map(([name, inner]) => [name, inMajorUnits(name, inner, ownCurrency)]),
  );
}

function toLines(rows: Row[], fields: string[]): string {
  const converted = rows.map((row) => inMajorUnits('', row, undefined) as Row);
  return csvLines(converted.map((row) => fields.map((field) => row[field])));
}

/** Every row of a list as CSV, fetched a page at a time as the reader takes it. */
export async function exportCsv(operation: Operation, caller: Caller, input: object): Promise<FileOutput> {
  const paged = 'cursor' in operation.input.shape;
  const fetchPage = async (cursor?: string): Promise<Page<Row>> =>
    (await execute(operation, caller, paged ? { ...input, limit: PAGE_SIZE, cursor } : input)) as Page<Row>;

  // Fetched before the answer begins, so that a refusal still gets its own status.
  const first = await fetchPage();
  if (!Array.isArray(first.data))
    throw invalidRequest(null, `${operation.name} is neither a list nor a file.`);
  const fields = Object.keys(first.data[0] ?? {});
  const encoder = new TextEncoder();
  let cursor = first.next_cursor;

  const body = new ReadableStream<Uint8Array>({
    start(stream) {
      stream.enqueue(encoder.encode(csvHeader(fields) + toLines(first.data, fields)));
    },
    async pull(stream) {
      if (!cursor) return stream.close();
      const page = await fetchPage(cursor);
      cursor = page.next_cursor;
      stream.enqueue(encoder.encode(toLines(page.data, fields)));
    },
  });
  const filename = `${operation.name.replace(/\.list$/, '').replace('.', '-')}.csv`;
  return { filename, content_type: CSV_TYPE, body };
}
