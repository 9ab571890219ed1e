// Column builders shared by every table. Their types are left to inference, which Drizzle's own depend on.
import { bigint, jsonb, numeric, text, timestamp } from 'drizzle-orm/pg-core';
import type { Metadata } from '@/lib/core/fields';

export const instant = () => timestamp({ withTimezone: true, precision: 3 });

/** An amount in minor units. */
export const money = () => bigint({ mode: 'number' });

/** A quantity, unit price or percentage, read and written as a string. */
export const decimal = () => numeric();

export const metadata = () => jsonb().$type<Metadata>().notNull().default({});

/** The columns of every business row. `createdAt` has no default because time comes from the context. */
export const tenantColumns = () => ({
  environmentId: text().notNull(),
  id: text().notNull(),
  createdAt: instant().notNull(),
});
