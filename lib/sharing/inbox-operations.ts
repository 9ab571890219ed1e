import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { sharedAcknowledgements, sharedComments, sharedLinks, sharedUploads } from '@/db/schema/sharing';
import { noteField, referenceField } from '@/lib/core/fields';
import { UPLOAD_STATUSES } from '@/lib/core/sharing';
import { lockRow } from '@/lib/customers/find';
import { emit } from '@/lib/operation/events';
import { defineOperation, fileOutput } from '@/lib/operation/operation';
import { requireRow, updateRow, visible } from '@/lib/operation/rows';
import { addComment, commentField, ofLink } from './contributions';
import { uploadReviewed } from './events';
import { presentLink } from './links';
import {
  acknowledgementSchema,
  commentSchema,
  linkSchema,
  presentAcknowledgement,
  presentComment,
  presentUpload,
  uploadSchema,
} from './schemas';
import { uploadAsFile } from './uploads';

const byId = z.strictObject({ id: referenceField });

export const getActivity = defineOperation({
  name: 'shared_links.get_activity',
  summary: "Get a link's comments, acknowledgements and uploads, oldest first",
  kind: 'read',
  method: 'GET',
  path: '/shared_links/{id}/activity',
  permission: 'customers:read',
  input: byId,
  output: z.object({
    comments: z.array(commentSchema),
    acknowledgements: z.array(acknowledgementSchema),
    uploads: z.array(uploadSchema),
  }),
  async run(ctx, { id }) {
    const link = await requireRow(ctx, sharedLinks, id, 'shared link');
    return {
      comments: (await ofLink(ctx, sharedComments, link)).map(presentComment),
      acknowledgements: (await ofLink(ctx, sharedAcknowledgements, link)).map(presentAcknowledgement),
      uploads: (await ofLink(ctx, sharedUploads, link)).map(presentUpload),
    };
  },
});

export const replyOnLink = defineOperation({
  name: 'shared_links.comment',
  summary: "Write to a link's visitors",
  kind: 'write',
  method: 'POST',
  path: '/shared_links/{id}/comments',
  permission: 'customers:write',
  input: byId.extend({
    body: commentField,
    thread: referenceField.optional().describe('The thread to answer, which this marks as read.'),
  }),
  output: commentSchema,
  async run(ctx, { id, ...reply }) {
    const link = await requireRow(ctx, sharedLinks, id, 'shared link');
    const comment = await addComment(ctx, link, { ...reply, author: ctx.actor.name });
    await ctx.db
      .update(sharedComments)
      .set({ unread: false })
      .where(
        visible(
          ctx,
          sharedComments,
          eq(sharedComments.linkId, id),
          eq(sharedComments.threadId, comment.threadId),
        ),
      );
    return presentComment(comment);
  },
});

export const markLinkRead = defineOperation({
  name: 'shared_links.mark_read',
  summary: "Mark a link's comments and acknowledgements as read",
  kind: 'write',
  method: 'POST',
  path: '/shared_links/{id}/mark_read',
  permission: 'customers:write',
  input: byId,
  output: linkSchema,
  async run(ctx, { id }) {
    const link = await lockRow(ctx, sharedLinks, id, 'shared link');
    for (const table of [sharedComments, sharedAcknowledgements]) {
      await ctx.db
        .update(table)
        .set({ unread: false })
        .where(visible(ctx, table, eq(table.linkId, id)));
    }
    return presentLink(ctx, link);
  },
});

export const reviewUpload = defineOperation({
  name: 'shared_uploads.review',
  summary: 'Accept or reject an upload, or say that it is under review',
  kind: 'write',
  method: 'POST',
  path: '/shared_uploads/{id}/review',
  permission: 'customers:write',
  input: byId.extend({
    status: z.enum(UPLOAD_STATUSES).exclude(['submitted']),
    note: noteField.nullish().describe('The visitor sees this.'),
  }),
  output: uploadSchema,
  async run(ctx, { id, status, note }) {
    await lockRow(ctx, sharedUploads, id, 'upload');
    const upload = presentUpload(
      await updateRow(ctx, sharedUploads, id, { status, reviewNote: note, reviewedBy: ctx.actor.name }),
    );
    await emit(ctx, uploadReviewed, upload, upload.customer);
    return upload;
  },
});

export const downloadUpload = defineOperation({
  name: 'shared_uploads.download',
  summary: 'Download an upload',
  kind: 'workflow',
  method: 'GET',
  path: '/shared_uploads/{id}/file',
  permission: 'customers:read',
  input: byId,
  output: fileOutput,
  run: async (ctx, { id }) => uploadAsFile(ctx, await requireRow(ctx, sharedUploads, id, 'upload')),
});
