// What a visitor can do. They see what came through their own link, and no other.
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import {
  type SharedAcknowledgement,
  sharedAcknowledgements,
  sharedComments,
  type SharedLink,
  sharedUploads,
} from '@/db/schema/sharing';
import { AppError, invalidState, notFound } from '@/lib/core/errors';
import { nameField, referenceField, textField } from '@/lib/core/fields';
import { MAX_UPLOAD_BYTES, UPLOAD_KINDS } from '@/lib/core/sharing';
import { ownerOf } from '@/lib/customers/find';
import { loadStatement } from '@/lib/documents/statement';
import { isPayable } from '@/lib/invoices/find';
import { paymentUrl } from '@/lib/invoices/present';
import type { Context } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { listOutput, wholeList } from '@/lib/operation/list';
import { defineOperation, fileField, fileOutput } from '@/lib/operation/operation';
import { findRow, insertRow } from '@/lib/operation/rows';
import { addComment, commentField, newContribution, ofLink } from './contributions';
import { acknowledgementReceived, commentReceived, uploadReceived } from './events';
import { requireIssuedInvoice } from './issued-invoice';
import {
  acknowledgementSchema,
  commentSchema,
  presentAcknowledgement,
  presentComment,
  presentUpload,
  uploadSchema,
} from './schemas';
import { storeUpload, uploadAsFile } from './uploads';
import { isOn, requireSwitches } from './visitors';

const look = { kind: 'read', method: 'GET', permission: 'shared:read', input: z.strictObject({}) } as const;
const act = { kind: 'write', method: 'POST', permission: 'shared:write' } as const;
const byId = z.strictObject({ id: referenceField });

const shownComment = commentSchema.omit({ unread: true });
const shownAcknowledgement = acknowledgementSchema.omit({ unread: true });
const shownUpload = uploadSchema.omit({ reviewed_by: true });

export const startSharedPayment = defineOperation({
  ...act,
  name: 'shared.pay_invoice',
  summary: "Get the address of an invoice's payment page",
  path: '/shared/invoices/{id}/pay',
  input: byId,
  output: z.object({ url: z.string() }),
  async run(ctx, { id }) {
    await requireSwitches(ctx, 'paying');
    const invoice = await requireIssuedInvoice(ctx, id);
    const url = isPayable(invoice) && paymentUrl(invoice);
    if (!url)
      throw invalidState(`Invoice ${invoice.number} is ${invoice.status}.`, 'There is nothing to pay.');
    return { url };
  },
});

export const listSharedComments = defineOperation({
  ...look,
  name: 'shared.list_comments',
  summary: 'List the comments, oldest first',
  path: '/shared/comments',
  output: listOutput(shownComment),
  async run(ctx) {
    const link = await requireSwitches(ctx, 'commenting');
    return wholeList((await ofLink(ctx, sharedComments, link)).map(presentComment));
  },
});

export const postSharedComment = defineOperation({
  ...act,
  name: 'shared.comment',
  summary: 'Start a thread, or answer in one',
  path: '/shared/comments',
  input: z.strictObject({ author: nameField, body: commentField, thread: referenceField.optional() }),
  output: shownComment,
  async run(ctx, input) {
    const comment = presentComment(await addComment(ctx, await requireSwitches(ctx, 'commenting'), input));
    await emit(ctx, commentReceived, comment, comment.customer);
    return comment;
  },
});

export const listSharedAcknowledgements = defineOperation({
  ...look,
  name: 'shared.list_acknowledgements',
  summary: 'List the acknowledgements, oldest first',
  path: '/shared/acknowledgements',
  output: listOutput(shownAcknowledgement),
  async run(ctx) {
    const link = await requireSwitches(ctx, 'acknowledging');
    const all = await ofLink(ctx, sharedAcknowledgements, link);
    return wholeList(
      all
        .filter(({ invoiceId }) => isOn(link, invoiceId ? 'invoices' : 'statements'))
        .map(presentAcknowledgement),
    );
  },
});

async function subjectOf(
  ctx: Context,
  link: SharedLink,
  invoiceId: string | undefined,
): Promise<Pick<SharedAcknowledgement, 'invoiceId' | 'invoiceNumber' | 'amount' | 'currency'>> {
  if (invoiceId) {
    const { number, total, currency } = await requireIssuedInvoice(ctx, invoiceId);
    return { invoiceId, invoiceNumber: number, amount: total, currency };
  }
  const { closing_balance, currency } = await loadStatement(ctx, await ownerOf(ctx, link), { from: ctx.now });
  return { invoiceId: null, invoiceNumber: null, amount: closing_balance, currency };
}

export const acknowledge = defineOperation({
  ...act,
  name: 'shared.acknowledge',
  summary: 'Acknowledge an invoice or, without one, the statement',
  path: '/shared/acknowledgements',
  input: z.strictObject({
    name: nameField,
    invoice: referenceField.optional(),
    expected_amount: z.int().optional(),
  }),
  output: shownAcknowledgement,
  async run(ctx, { name, invoice, expected_amount }) {
    const link = await requireSwitches(ctx, 'acknowledging', invoice ? 'invoices' : 'statements');
    const row = await newContribution(ctx, sharedAcknowledgements, link, 'ack');
    const subject = await subjectOf(ctx, link, invoice);
    if (expected_amount !== undefined && expected_amount !== subject.amount) {
      throw new AppError('price_changed', 'The balance has changed.', {
        fix: 'Reload the page, and look again.',
      });
    }
    const view = presentAcknowledgement(
      await insertRow(ctx, sharedAcknowledgements, { ...row, ...subject, name }),
    );
    await emit(ctx, acknowledgementReceived, view, view.customer);
    return view;
  },
});

export const listSharedUploads = defineOperation({
  ...look,
  name: 'shared.list_uploads',
  summary: 'List the uploads, oldest first',
  path: '/shared/uploads',
  output: listOutput(shownUpload),
  async run(ctx) {
    const link = await requireSwitches(ctx, 'uploading');
    return wholeList((await ofLink(ctx, sharedUploads, link)).map(presentUpload));
  },
});

export const uploadDocument = defineOperation({
  ...act,
  name: 'shared.upload',
  summary: 'Upload a document',
  path: '/shared/uploads',
  upload: { maxBytes: MAX_UPLOAD_BYTES },
  input: z.strictObject({
    file: fileField,
    filename: textField(255).min(1),
    kind: z.enum(UPLOAD_KINDS),
    uploaded_by: nameField,
  }),
  output: shownUpload,
  async run(ctx, { uploaded_by: uploadedBy, ...document }) {
    const link = await requireSwitches(ctx, 'uploading');
    const upload = presentUpload(await storeUpload(ctx, link, { ...document, uploadedBy }));
    await emit(ctx, uploadReceived, upload, upload.customer);
    return upload;
  },
});

export const downloadOwnUpload = defineOperation({
  name: 'shared.download_upload',
  summary: 'Download an upload',
  kind: 'workflow',
  method: 'GET',
  path: '/shared/uploads/{id}/file',
  permission: 'shared:read',
  input: byId,
  output: fileOutput,
  async run(ctx, { id }) {
    const link = await requireSwitches(ctx, 'uploading');
    const upload = await findRow(
      ctx,
      sharedUploads,
      eq(sharedUploads.id, id),
      eq(sharedUploads.linkId, link.id),
    );
    if (!upload) throw notFound('upload', id);
    return uploadAsFile(ctx, upload);
  },
});
