import { jsonb, pgTable, text } from 'drizzle-orm/pg-core';
import type { OperatorPermission } from '@/lib/core/permissions';
import { instant, metadata, tenantColumns } from '../columns';
import { inEnvironment, tenantKey } from '../keys';
import { environments } from './environments';

export const apiKeys = pgTable(
  'api_keys',
  {
    ...tenantColumns(),
    name: text().notNull(),
    kind: text({ enum: ['secret', 'publishable'] }).notNull(),
    tokenHash: text().notNull().unique('api_keys_token_hash'),
    /** Enough of the key to recognise it; all of a publishable one. */
    preview: text().notNull(),
    /** Null is everything that a key of its kind may do. */
    permissions: jsonb().$type<OperatorPermission[]>(),
    /** The member who made it, through however many keys, or else the first of those keys. */
    makerId: text(),
    expiresAt: instant(),
    revokedAt: instant(),
    lastUsedAt: instant(),
    metadata: metadata(),
  },
  (table) => [tenantKey(table), inEnvironment(table, environments)],
);

export type ApiKey = typeof apiKeys.$inferSelect;
