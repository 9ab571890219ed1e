import { toSnakeCase } from 'drizzle-orm/casing';
import {
  type AnyPgColumn,
  foreignKey,
  type ForeignKeyBuilder,
  primaryKey,
  type PrimaryKeyBuilder,
} from 'drizzle-orm/pg-core';

export interface TenantColumns {
  environmentId: AnyPgColumn;
  id: AnyPgColumn;
}

export function tenantKey(table: TenantColumns): PrimaryKeyBuilder {
  return primaryKey({ columns: [table.environmentId, table.id] });
}

/** A foreign key that includes the environment, so that no row can point into another one. */
export function belongsTo(
  table: Pick<TenantColumns, 'environmentId'>,
  column: AnyPgColumn,
  parent: TenantColumns,
): ForeignKeyBuilder {
  return foreignKey({
    name: `${toSnakeCase(column.name)}_fk`,
    columns: [table.environmentId, column],
    foreignColumns: [parent.environmentId, parent.id],
  });
}

/** For a table with no other parent to hold its environment. */
export function inEnvironment(
  table: Pick<TenantColumns, 'environmentId'>,
  environments: { id: AnyPgColumn },
): ForeignKeyBuilder {
  return foreignKey({
    name: 'environment_fk',
    columns: [table.environmentId],
    foreignColumns: [environments.id],
  });
}
