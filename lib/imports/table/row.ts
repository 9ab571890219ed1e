import { Decimal } from '@/lib/core/decimal';
import { type AppError, invalidRequest } from '@/lib/core/errors';
import { CURRENCIES, currencyDecimals, toMinorUnits } from '@/lib/core/money';
import { type Cell, fold, NOT_CALCULATED, type RawRow, textOf } from './cells';
import { readDate, toInstant, type WrittenDate } from './dates';
import { readNumber, unitFits, type WrittenNumber } from './numbers';
import type { Conventions, Table } from './table';

const YES = ['true', 'yes', 'y', '1', 'x', 'ja', 'wahr', 'oui', 'vrai', 'si', 'verdadero', 'waar'];
const NO = ['false', 'no', 'n', '0', 'nein', 'falsch', 'non', 'faux', 'falso', 'nee', 'onwaar'];
const SPREADSHEET_ERROR = /^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!|CALC!|#+)$/;
const SHORTENED_NUMBER = /^\d([.,]\d+)?E\+\d\d$/i;
const UNIX_TIME = /^1\d{9}(\d{3})?$/;

function distinct(values: (string | undefined)[]): string[] {
  return [...new Set(values)].filter((value) => value !== undefined);
}

function assertHasValue(key: string, cell: Cell | undefined): void {
  if (cell === NOT_CALCULATED) {
    throw invalidRequest(
      key,
      `${key} is a formula that has not been calculated.`,
      'Open the file in a spreadsheet, and save it again.',
    );
  }
  if (typeof cell === 'string' && SPREADSHEET_ERROR.test(cell))
    throw invalidRequest(key, `${key} "${cell.slice(0, 60)}" is a spreadsheet's error, not a value.`);
}

/** One row's values by field. An empty cell is `undefined`; one that cannot be read, or has two readings, throws. */
export class Row {
  constructor(
    private readonly table: Table,
    private readonly conventions: Conventions,
    private readonly raw: RawRow,
  ) {
    const { headings, grid } = table;
    if (grid.delimiter && raw.cells.slice(headings.length).some((cell) => cell !== '')) {
      throw invalidRequest(
        null,
        `The row has ${raw.cells.length} values, but there are ${headings.length} headings.`,
        `Put quotation marks around a value that contains "${grid.delimiter}".`,
      );
    }
  }

  get timezone(): string {
    return this.table.options.timezone ?? 'UTC';
  }

  /** Whether the file has a column for the field. */
  has(key: string): boolean {
    return this.table.columns.has(key);
  }

  isFilled(key: string): boolean {
    return this.cell(key) !== undefined;
  }

  private cell(key: string): Cell | undefined {
    const cell = this.raw.cells[this.table.columns.get(key) ?? -1];
    assertHasValue(key, cell);
    return cell === '' || cell === 'NULL' || cell === '\\N' ? undefined : cell;
  }

  /** `problem` completes a sentence that starts with the field and its value. */
  refusal(key: string, problem: string, fix?: string, param = key): AppError {
    return invalidRequest(param, `${key} "${textOf(this.cell(key)).slice(0, 60)}" ${problem}.`, fix);
  }

  text(key: string): string | undefined {
    const text = textOf(this.cell(key));
    if (SHORTENED_NUMBER.test(text)) {
      throw this.refusal(
        key,
        'was shortened by a spreadsheet',
        'Format the column as text, and enter it again.',
      );
    }
    return text || undefined;
  }

  flag(key: string): boolean | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    if (![...YES, ...NO].includes(fold(text))) throw this.refusal(key, 'is neither yes nor no');
    return YES.includes(fold(text));
  }

  /** The columns headed `<prefix>.<name>`, by name. */
  group(prefix: string): Record<string, Cell> {
    const entries = this.table.headings.flatMap((heading, at) => {
      const cell = this.raw.cells[at];
      const isMember = heading.toLowerCase().startsWith(`${prefix}.`);
      if (isMember) assertHasValue(heading, cell);
      return isMember && cell ? [[heading.slice(prefix.length + 1), cell] as const] : [];
    });
    return Object.fromEntries(entries);
  }

  private numberIn(key: string, cell: Cell, places: number): { value: string; unit?: string } {
    if (typeof cell === 'object') return { value: cell.number };
    const written: WrittenNumber | undefined = readNumber(cell);
    const readings = distinct(this.conventions.decimalMarks.map((mark) => written?.values[mark]));
    // Where there are no decimals at all, as in yen, "1,234" can only be thousands.
    const whole = readings.filter((value) => !value.includes('.'));
    const [value, other] = places === 0 && whole.length === 1 ? whole : readings;
    const subject = `${key} "${cell.slice(0, 60)}"`;
    if (value === undefined)
      throw invalidRequest(key, `${subject} is not a number.`, 'Write it like 1234.50.');
    if (other !== undefined) {
      throw invalidRequest(
        'decimal_mark',
        `${subject} is ambiguous: it could be ${value} or ${other}.`,
        'Set decimal_mark to "." or ",".',
      );
    }
    return { value, unit: written?.unit };
  }

  /** A plain decimal string. */
  quantity(key: string, cell = this.cell(key)): string | undefined {
    if (cell === undefined) return undefined;
    const { value, unit } = this.numberIn(key, cell, Infinity);
    if (unit) throw invalidRequest(key, `${key} is an amount in ${unit}, not a quantity.`);
    return value;
  }

  /** The row's own currency, or else the import's, or else one in a heading such as "Amount (EUR)". */
  currency(): string {
    const inHeading = this.table.headings.map((heading) => /[([]([A-Z]{3})[)\]]$/.exec(heading)?.[1]);
    const [headed, another] = distinct(inHeading).filter((code) => CURRENCIES.includes(code));
    const code =
      this.text('currency')?.toUpperCase() ?? this.table.options.currency ?? (another ? undefined : headed);
    if (!code)
      throw invalidRequest(
        'currency',
        'The row names no currency.',
        'Add a currency column, or set currency.',
      );
    if (!CURRENCIES.includes(code)) throw this.refusal('currency', 'is not an ISO 4217 code, such as USD');
    return code;
  }

  /** Written in major units, and returned in minor ones. Nothing is rounded. */
  money(key: string, currency: string): number | undefined {
    const cell = this.cell(key);
    if (cell === undefined) return undefined;
    const { value, unit } = this.numberIn(key, cell, currencyDecimals(currency));
    if (unit && !unitFits(unit, currency)) throw this.refusal(key, `is not in ${currency}`);
    const minor = toMinorUnits(Decimal(value), currency);
    if (!minor.round().eq(minor)) throw this.refusal(key, `has more decimals than ${currency} has`);
    if (minor.abs().gt(Number.MAX_SAFE_INTEGER)) throw this.refusal(key, 'is too large');
    return minor.toNumber() + 0;
  }

  private dateIn(key: string, text: string): { day: string; written: WrittenDate } {
    const written = readDate(
      UNIX_TIME.test(text) ? new Date(Number(text.padEnd(13, '0'))).toISOString() : text,
    );
    const possible = distinct(Object.values(written?.days ?? {}));
    const isDotted = /^\d\d?\./.test(text);
    const [day, other] = isDotted
      ? possible
      : distinct(this.conventions.dateOrders.map((order) => written?.days[order]));
    if (!written || day === undefined) {
      const problem =
        possible.length > 0
          ? `is not a date in the order ${this.conventions.dateOrders[0]}`
          : 'is not a date';
      throw this.refusal(key, problem, 'Write it like 2025-04-03, or format the cell as a date.');
    }
    if (other !== undefined) {
      throw this.refusal(
        key,
        `is ambiguous: it could be ${day} or ${other}`,
        'Set date_order to dmy, mdy or ymd.',
        'date_order',
      );
    }
    return { day, written };
  }

  /** An ISO day, as written. */
  day(key: string): string | undefined {
    const text = this.text(key);
    return text && this.dateIn(key, text).day;
  }

  /** An ISO instant. */
  instant(key: string): string | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    const { day, written } = this.dateIn(key, text);
    const instant = toInstant(day, written, this.timezone);
    if (Number.isNaN(instant.getTime())) throw this.refusal(key, 'has an offset that no time zone has');
    return instant.toISOString();
  }
}
