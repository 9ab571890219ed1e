import { type AppError, invalidRequest, isAppError } from '@/lib/core/errors';
import { alikeCounter } from './count-alike';
import type { Importer, Understood } from './importer';
import type { RowError } from './schemas';
import type { RawRow } from './table/cells';
import { Row } from './table/row';
import type { Conventions, Table } from './table/table';

export interface ReadRows<Item = Understood> {
  items: { row: number; item: Item }[];
  errors: RowError[];
}

const API_ADVICE = /request|the key|the object/;

export function toRowError(row: number, { message, fix, param }: AppError): RowError {
  // Advice about requests and keys would only puzzle someone who is looking at a spreadsheet.
  const text = API_ADVICE.test(fix) ? message : `${message} ${fix}`;
  return {
    row,
    message: text.replaceAll('\0', '').toWellFormed(),
    param: param?.replaceAll('\0', '').toWellFormed() ?? null,
  };
}

/** Reads batches in the file's order, and remembers enough to refuse a row that repeats an earlier one. */
export function rowReader<Item extends Understood>(
  importer: Pick<Importer<Item>, 'read' | 'identify'>,
  table: Table,
  conventions: Conventions,
): (rows: RawRow[]) => ReadRows<Item> {
  const firstRows = new Map<string, number>();
  const countAlike = alikeCounter();

  function read(raw: RawRow): Item {
    const item = importer.read(new Row(table, conventions, raw), countAlike);
    const identity = importer.identify?.(item);
    if (identity === undefined) return item;
    const first = firstRows.get(identity);
    if (first) throw invalidRequest(null, `Row ${first} has the same ${identity}.`, 'Keep one of them.');
    firstRows.set(identity, raw.number);
    return item;
  }

  return (rows) => {
    const result: ReadRows<Item> = { items: [], errors: [] };
    for (const raw of rows) {
      try {
        result.items.push({ row: raw.number, item: read(raw) });
      } catch (error) {
        if (!isAppError(error)) throw error;
        result.errors.push(toRowError(raw.number, error));
      }
    }
    return result;
  };
}
