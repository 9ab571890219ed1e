import { z } from 'zod';
import type { SharedAcknowledgement, SharedComment, SharedUpload } from '@/db/schema/sharing';
import { instantOutput, metadataOutput } from '@/lib/core/fields';
import {
  RECIPIENT_KINDS,
  SHARED_ACTIONS,
  SHARED_SECTIONS,
  UPLOAD_KINDS,
  UPLOAD_STATUSES,
} from '@/lib/core/sharing';
import { toIso } from '@/lib/core/time';
import { ownerFields } from '@/lib/customers/schemas';

export const switchFields = {
  shows: z.array(z.enum(SHARED_SECTIONS)).max(SHARED_SECTIONS.length),
  allows: z.array(z.enum(SHARED_ACTIONS)).max(SHARED_ACTIONS.length),
};

export const linkSchema = z
  .object({
    id: z.string(),
    ...ownerFields,
    name: z.string(),
    status: z.enum(['active', 'expired', 'revoked']),
    recipient_kind: z.enum(RECIPIENT_KINDS),
    notes: z.string().nullable(),
    locale: z.string().nullable(),
    ...switchFields,
    unread_count: z.int().describe('Comments and acknowledgements that nobody has marked as read.'),
    review_count: z.int().describe('Uploads that are neither accepted nor rejected.'),
    visit_count: z.int(),
    expires_at: instantOutput,
    revoked_at: instantOutput.nullable(),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'SharedLink' });

const onLink = { id: z.string(), customer: z.string(), link: z.string(), created_at: instantOutput };

export const commentSchema = z
  .object({
    ...onLink,
    thread: z.string().describe("The id of the thread's first comment."),
    author: z.string().describe("A visitor's name is whatever they typed."),
    from_operator: z.boolean(),
    body: z.string(),
    unread: z.boolean(),
  })
  .meta({ id: 'SharedComment' });

export const acknowledgementSchema = z
  .object({
    ...onLink,
    name: z.string(),
    invoice: z.string().nullable().describe('Null for the statement.'),
    invoice_number: z.string().nullable(),
    amount: z.int().describe("The invoice's total, or the statement's closing balance at the time."),
    currency: z.string().nullable(),
    unread: z.boolean(),
  })
  .meta({ id: 'SharedAcknowledgement' });

export const uploadSchema = z
  .object({
    ...onLink,
    kind: z.enum(UPLOAD_KINDS),
    filename: z.string(),
    size: z.int().describe('In bytes.'),
    uploaded_by: z.string(),
    status: z.enum(UPLOAD_STATUSES),
    review_note: z.string().nullable().describe('The visitor sees this.'),
    reviewed_by: z.string().nullable(),
  })
  .meta({ id: 'SharedUpload' });

export type LinkView = z.output<typeof linkSchema>;
export type CommentView = z.output<typeof commentSchema>;
export type AcknowledgementView = z.output<typeof acknowledgementSchema>;
export type UploadView = z.output<typeof uploadSchema>;

function presentOnLink(
  row: SharedComment | SharedAcknowledgement | SharedUpload,
): z.output<z.ZodObject<typeof onLink>> {
  return { id: row.id, customer: row.customerId, link: row.linkId, created_at: toIso(row.createdAt) };
}

export function presentComment(comment: SharedComment): CommentView {
  const { threadId, author, fromOperator, body, unread } = comment;
  return { ...presentOnLink(comment), thread: threadId, author, from_operator: fromOperator, body, unread };
}

export function presentAcknowledgement(row: SharedAcknowledgement): AcknowledgementView {
  const { name, invoiceId, invoiceNumber, amount, currency, unread } = row;
  return {
    ...presentOnLink(row),
    name,
    invoice: invoiceId,
    invoice_number: invoiceNumber,
    amount,
    currency,
    unread,
  };
}

export function presentUpload(upload: SharedUpload): UploadView {
  const { kind, filename, size, status } = upload;
  return {
    ...presentOnLink(upload),
    kind,
    filename,
    size,
    status,
    uploaded_by: upload.uploadedBy,
    review_note: upload.reviewNote,
    reviewed_by: upload.reviewedBy,
  };
}
