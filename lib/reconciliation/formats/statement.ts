import type { BankLine } from '@/db/schema/reconciliation';
import { Decimal } from '@/lib/core/decimal';
import { type AppError, invalidRequest } from '@/lib/core/errors';
import { CURRENCIES, currencyDecimals, toMinorUnits } from '@/lib/core/money';
import type { RowError } from '@/lib/imports/schemas';
import { readDate } from '@/lib/imports/table/dates';
import { MEGABYTE } from '@/lib/imports/table/limits';

export const MAX_STATEMENT_BYTES = 20 * MEGABYTE;
export const MAX_STATEMENT_LINES = 50_000;
const MAX_TEXT_LENGTH = 1000;

export type StatementLine = Pick<
  BankLine,
  'bankAccount' | 'bankId' | 'bookedOn' | 'currency' | 'amount' | 'counterparty' | 'reference'
>;

export interface Statement {
  format: BankLine['format'];
  lines: StatementLine[];
  notes: string[];
  /** Only a table has rows that are refused one by one. */
  errors?: RowError[];
}

/** `problem` completes "The statement …". */
export function badStatement(problem: string): AppError {
  return invalidRequest('file', `The statement ${problem}.`, 'Download it from the bank again.');
}

/** The distinct parts as one line of storable text, or null if there are none. */
export function joinText(...parts: (string | null | undefined)[]): string | null {
  const text = [...new Set(parts)]
    .join(' ')
    .replace(/[\s\0]+/g, ' ')
    .trim();
  return text.slice(0, MAX_TEXT_LENGTH).toWellFormed().normalize('NFC') || null;
}

/** Where a value is required and there is none, banks write one of a few fillers. */
export function unlessPlaceholder(text: string | undefined): string | null {
  return /^(NOT ?PROVIDED|NONREF|0+)$/i.test(text ?? '') ? null : joinText(text);
}

export function statementCurrency(code: string | undefined): string {
  if (code && CURRENCIES.includes(code)) return code;
  throw badStatement(code ? `has the unknown currency "${code.slice(0, 10)}"` : 'names no currency');
}

/** The bank formats have no thousands separators, so either mark is the decimal one. */
export function statementAmount(text: string | undefined, currency: string): number {
  // A bank that breaks that rule means a thousand by 1,000.
  const mayBeGrouped = /^[+-]?[1-9]\d{0,2},\d{3}$/.test(text ?? '') && currencyDecimals(currency) < 3;
  if (text && !mayBeGrouped && /^[+-]?(\d{1,18}([.,]\d{0,8})?|[.,]\d{1,8})$/.test(text)) {
    const minor = toMinorUnits(Decimal(text.replace(',', '.').replace(/^\+|\.$/g, '')), currency);
    if (minor.round().eq(minor) && minor.abs().lte(Number.MAX_SAFE_INTEGER)) return minor.toNumber() + 0;
  }
  throw badStatement(`has "${text?.slice(0, 40) ?? ''}" where an amount in ${currency} belongs`);
}

/** The day as the bank wrote it, whatever time and zone follow. */
export function statementDay(text: string | undefined): string {
  const day = readDate(/^\d{4}-?\d\d-?\d\d/.exec(text ?? '')?.[0] ?? '')?.days.ymd;
  if (!day) throw badStatement(`has "${text?.slice(0, 40) ?? ''}" where a date belongs`);
  return day;
}
