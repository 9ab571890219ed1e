import { index, pgTable, text } from 'drizzle-orm/pg-core';
import { instant, tenantColumns } from '../columns';
import { belongsTo, tenantKey } from '../keys';
import { contacts, customers } from './customers';

/** A way into one customer's portal: the link that is handed out, or the visit that opening it starts. */
export const portalPasses = pgTable(
  'portal_passes',
  {
    ...tenantColumns(),
    kind: text({ enum: ['link', 'visit'] }).notNull(),
    tokenHash: text().notNull().unique('portal_passes_token_hash'),
    customerId: text().notNull(),
    /** Null is the customer themselves, who is an owner. */
    contactId: text(),
    returnUrl: text(),
    /** By the wall clock. */
    expiresAt: instant().notNull(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers).onDelete('cascade'),
    belongsTo(table, table.contactId, contacts).onDelete('cascade'),
    index().on(table.environmentId, table.customerId),
  ],
);

export type PortalPass = typeof portalPasses.$inferSelect;
