// Features, plans and coupons are archived rather than deleted, because subscriptions refer to them.
import { isNotNull, isNull, type SQL } from 'drizzle-orm';
import type { AnyPgColumn } from 'drizzle-orm/pg-core';
import { AppError } from '@/lib/core/errors';
import { flagField } from '@/lib/core/fields';

export const archivedField = flagField.default(false).describe('List the archived ones instead.');

export function filterArchived(column: AnyPgColumn, archived: boolean): SQL {
  return archived ? isNotNull(column) : isNull(column);
}

export function keyTaken(
  noun: string,
  key: string,
  holder: { archivedAt: Date | null },
  param = 'key',
): AppError {
  if (!holder.archivedAt)
    return new AppError('already_exists', `The ${noun} "${key}" already exists.`, {
      param,
      fix: `Choose another ${param}.`,
    });
  return new AppError('already_exists', `The ${noun} "${key}" already exists, and is archived.`, {
    param,
    fix: `Restore it, or choose another ${param}.`,
  });
}
