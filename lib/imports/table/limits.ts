import { AppError } from '@/lib/core/errors';

export const MEGABYTE = 1024 * 1024;
export const MAX_FILE_BYTES = 100 * MEGABYTE;
export const MAX_ROWS = 2_000_000;
export const MAX_COLUMNS = 500;
export const MAX_ROW_CHARACTERS = 250_000;

/** What one part of a workbook may inflate to. Only a sheet is streamed; the others are held in memory. */
export const MAX_SHEET_BYTES = 600 * MEGABYTE;
export const MAX_SHARED_TEXT_BYTES = 100 * MEGABYTE;
export const MAX_WORKBOOK_PART_BYTES = 20 * MEGABYTE;
export const MAX_WORKBOOK_PARTS = 5000;

/** `excess` completes "The file …". */
export function pastLimit(excess: string): AppError {
  return new AppError('too_large', `The file ${excess}.`, {
    param: 'file',
    fix: 'Split it into smaller files, and import each.',
  });
}

export function tooManyRows(limit = MAX_ROWS): AppError {
  return pastLimit(`has more than the limit of ${limit.toLocaleString('en')} rows`);
}
