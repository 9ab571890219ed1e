import { invalidRequest } from '@/lib/core/errors';
import { fold, type Grid, type RawRow, textOf } from './cells';
import { MAX_COLUMNS, pastLimit } from './limits';

/** Something that an importer reads from a column. */
export interface Field {
  key: string;
  label: string;
  /** Dates and numbers are surveyed across the file, to learn how it writes them. */
  type?: 'date' | 'number';
  required?: boolean;
  /** Other headings, separated by commas, the more exact ones first. */
  aliases?: string;
}

/** Field key to heading. An empty heading leaves the field out. */
export type Mapping = Record<string, string>;

export interface Header {
  grid: Grid;
  row: number;
  headings: string[];
  /** Field key to column index. */
  columns: Map<string, number>;
}

function namesOf(field: Field, mapping: Mapping): string[] {
  const chosen = mapping[field.key];
  const names =
    chosen === undefined ? [field.key, field.label, ...(field.aliases?.split(',') ?? [])] : [chosen];
  return names.map(fold).filter(Boolean);
}

function matchColumns(headings: string[], fields: Field[], mapping: Mapping): Map<string, number> {
  const whole = headings.map(fold);
  const withoutRemark = headings.map((heading) => fold(heading.replace(/[([][^([]*[)\]]$/, '')));
  const columns = new Map<string, number>();
  const chosenFirst = fields.toSorted(
    (first, second) => Number(second.key in mapping) - Number(first.key in mapping),
  );
  for (const folded of [whole, withoutRemark]) {
    for (const field of chosenFirst.filter(({ key }) => !columns.has(key))) {
      const taken = [...columns.values()];
      const index = namesOf(field, mapping)
        .map((name) => folded.indexOf(name))
        .find((at) => at !== -1 && (field.key in mapping || !taken.includes(at)));
      if (index !== undefined) columns.set(field.key, index);
    }
  }
  return columns;
}

const filledCount = (row: RawRow): number => row.cells.filter((cell) => cell !== '').length;

/** The row that names the most fields. Where none names two, the first of the widest rows. */
function bestHeader(grid: Grid, fields: Field[], mapping: Mapping): (Header & { score: number }) | undefined {
  const candidates = grid.head.map((row) => {
    const headings = row.cells.slice(0, MAX_COLUMNS + 1).map((cell) => textOf(cell).slice(0, 200));
    const columns = matchColumns(headings, fields, mapping);
    const score =
      columns.size >= 2 ? columns.size * (MAX_COLUMNS + 2) : Math.min(filledCount(row), MAX_COLUMNS);
    return { grid, row: row.number, headings, columns, score };
  });
  return candidates.toSorted((first, second) => second.score - first.score)[0];
}

/** Finds the sheet or separator, and the row, that hold the headings. */
export function findHeader(grids: Grid[], fields: Field[], mapping: Mapping): Header {
  const unknown = Object.keys(mapping).find((key) => !fields.some((field) => field.key === key));
  if (unknown !== undefined) {
    const keys = fields.map(({ key }) => key).join(', ');
    throw invalidRequest('mapping', `"${unknown}" is not a field of this import.`, `Use: ${keys}.`);
  }
  const [best, next] = grids
    .flatMap((grid) => bestHeader(grid, fields, mapping) ?? [])
    .toSorted((first, second) => second.score - first.score);
  if (!best) throw invalidRequest('file', 'The file is empty.', 'Send a row of headings, and rows below it.');
  if (best.headings.length > MAX_COLUMNS) throw pastLimit(`has more than ${MAX_COLUMNS} columns`);
  if (next?.grid.sheet && next.score === best.score && best.columns.size >= 2) {
    throw invalidRequest(
      'sheet',
      `The sheets "${best.grid.sheet}" and "${next.grid.sheet}" both have these columns.`,
      'Set sheet to the one to import.',
    );
  }
  return best;
}

/** Refuses a header that lacks a column, or that has two for one field. */
export function assertUsable({ headings, columns }: Header, fields: Field[], mapping: Mapping): void {
  const found = headings.filter(Boolean).slice(0, 30).join(', ');
  for (const { key, required } of fields) {
    const index = columns.get(key);
    if (index === undefined && (required || mapping[key])) {
      throw invalidRequest(
        'mapping',
        `The file has no column for ${key}. Its headings are: ${found}.`,
        `Name a column ${key}, or map one to it.`,
      );
    }
    const heading = headings[index ?? -1];
    if (heading && headings.filter((other) => fold(other) === fold(heading)).length > 1) {
      throw invalidRequest('file', `The file has two columns named "${heading}".`, 'Rename or remove one.');
    }
  }
}
