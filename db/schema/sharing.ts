// What people do through a link happens in the real world, so these times are by the wall clock.
import { sql } from 'drizzle-orm';
import {
  boolean,
  customType,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
} from 'drizzle-orm/pg-core';
import {
  RECIPIENT_KINDS,
  type SharedAction,
  type SharedSection,
  UPLOAD_KINDS,
  UPLOAD_STATUSES,
} from '@/lib/core/sharing';
import { instant, metadata, money, tenantColumns } from '../columns';
import { belongsTo, tenantKey } from '../keys';
import { customers } from './customers';

const bytes = customType<{ data: Uint8Array }>({ dataType: () => 'bytea' });

export const sharedLinks = pgTable(
  'shared_links',
  {
    ...tenantColumns(),
    customerId: text().notNull(),
    tokenHash: text().notNull(),
    name: text().notNull(),
    recipientKind: text({ enum: RECIPIENT_KINDS }).notNull(),
    notes: text(),
    /** Null is the customer's. */
    locale: text(),
    shows: jsonb().$type<SharedSection[]>().notNull(),
    allows: jsonb().$type<SharedAction[]>().notNull(),
    expiresAt: instant().notNull(),
    revokedAt: instant(),
    metadata: metadata(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    uniqueIndex('shared_links_token').on(table.tokenHash),
    index().on(table.environmentId, table.customerId),
  ],
);

const linkColumns = () => ({ ...tenantColumns(), customerId: text().notNull(), linkId: text().notNull() });

export const sharedVisits = pgTable(
  'shared_visits',
  {
    environmentId: text().notNull(),
    linkId: text().notNull(),
    /** The half hour in which it fell. */
    visitedAt: instant().notNull(),
    /** A keyed hash that tells browsers apart within that half hour, and says nothing else of them. */
    visitor: text().notNull(),
  },
  (table) => [
    primaryKey({
      name: 'shared_visits_pk',
      columns: [table.environmentId, table.linkId, table.visitedAt, table.visitor],
    }),
    belongsTo(table, table.linkId, sharedLinks).onDelete('cascade'),
  ],
);

export const sharedComments = pgTable(
  'shared_comments',
  {
    ...linkColumns(),
    /** The id of the thread's first comment, which may be this one. */
    threadId: text().notNull(),
    author: text().notNull(),
    fromOperator: boolean().notNull(),
    body: text().notNull(),
    unread: boolean().notNull(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    belongsTo(table, table.linkId, sharedLinks),
    index().on(table.environmentId, table.linkId),
    index('shared_comments_unread')
      .on(table.environmentId)
      .where(sql`unread`),
  ],
);

export const sharedAcknowledgements = pgTable(
  'shared_acknowledgements',
  {
    ...linkColumns(),
    name: text().notNull(),
    /** Null for the statement, as it stood at that moment. */
    invoiceId: text(),
    invoiceNumber: text(),
    /** The invoice's total, or the statement's closing balance. */
    amount: money().notNull(),
    currency: text(),
    unread: boolean().notNull().default(true),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    belongsTo(table, table.linkId, sharedLinks),
    index().on(table.environmentId, table.linkId),
  ],
);

export const sharedUploads = pgTable(
  'shared_uploads',
  {
    ...linkColumns(),
    kind: text({ enum: UPLOAD_KINDS }).notNull(),
    filename: text().notNull(),
    size: integer().notNull(),
    uploadedBy: text().notNull(),
    status: text({ enum: UPLOAD_STATUSES }).notNull().default('submitted'),
    reviewNote: text(),
    reviewedBy: text(),
  },
  (table) => [
    tenantKey(table),
    belongsTo(table, table.customerId, customers),
    belongsTo(table, table.linkId, sharedLinks),
    index().on(table.environmentId, table.linkId),
    index('shared_uploads_waiting')
      .on(table.environmentId)
      .where(sql`status in ('submitted', 'under_review')`),
  ],
);

/** An upload's bytes, in pieces, so that a download never holds the whole file in memory. */
export const sharedUploadPieces = pgTable(
  'shared_upload_pieces',
  {
    environmentId: text().notNull(),
    uploadId: text().notNull(),
    position: integer().notNull(),
    content: bytes().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.environmentId, table.uploadId, table.position] }),
    belongsTo(table, table.uploadId, sharedUploads).onDelete('cascade'),
  ],
);

export type SharedLink = typeof sharedLinks.$inferSelect;
export type SharedComment = typeof sharedComments.$inferSelect;
export type SharedAcknowledgement = typeof sharedAcknowledgements.$inferSelect;
export type SharedUpload = typeof sharedUploads.$inferSelect;
