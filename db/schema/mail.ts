import { index, integer, jsonb, pgTable, text, uniqueIndex } from 'drizzle-orm/pg-core';
import type { MailContent } from '@/lib/core/mail-content';
import { instant, tenantColumns } from '../columns';
import { belongsTo, inEnvironment, tenantKey } from '../keys';
import { customers } from './customers';
import { environments } from './environments';
import { sellers } from './sellers';

export const EMAIL_STATUSES = ['held', 'queued', 'sent', 'failed'] as const;

/** A document that is rendered when the e-mail is sent. */
export interface AttachmentReference {
  type: 'invoice' | 'credit_note';
  id: string;
}

/** The outbox. One row for each recipient, since a server may take one address and refuse another. */
export const emails = pgTable(
  'emails',
  {
    ...tenantColumns(),
    kind: text().notNull(),
    recipient: text().notNull(),
    subject: text().notNull(),
    locale: text().notNull(),
    content: jsonb().$type<Omit<MailContent, 'subject'>>().notNull(),
    /** The button's address when it signs someone in. Encrypted, and left out of `content`. */
    sealedUrl: text(),
    attachment: jsonb().$type<AttachmentReference>(),
    /** Null is the default seller. */
    sellerId: text(),
    customerId: text(),
    onceKey: text(),
    status: text({ enum: EMAIL_STATUSES }).notNull(),
    attempts: integer().notNull().default(0),
    lastError: text(),
    /** By the wall clock. */
    sentAt: instant(),
  },
  (table) => [
    tenantKey(table),
    inEnvironment(table, environments),
    belongsTo(table, table.sellerId, sellers),
    belongsTo(table, table.customerId, customers),
    index().on(table.environmentId, table.customerId, table.id),
    index().on(table.environmentId, table.status, table.id),
    uniqueIndex('emails_once').on(table.environmentId, table.onceKey, table.recipient),
  ],
);

export type Email = typeof emails.$inferSelect;
