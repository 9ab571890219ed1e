import { defineEvent } from '@/lib/operation/events';
import { acknowledgementSchema, commentSchema, linkSchema, uploadSchema } from './schemas';

export const linkCreated = defineEvent('shared_link.created', 'A shared link was made.', linkSchema);
export const linkRevoked = defineEvent('shared_link.revoked', 'A shared link was revoked.', linkSchema);
export const commentReceived = defineEvent(
  'shared_comment.received',
  "A shared link's visitor commented.",
  commentSchema,
);
export const acknowledgementReceived = defineEvent(
  'shared_acknowledgement.received',
  "A shared link's visitor acknowledged an invoice or the statement.",
  acknowledgementSchema,
);
export const uploadReceived = defineEvent(
  'shared_upload.received',
  "A shared link's visitor uploaded a document.",
  uploadSchema,
);
export const uploadReviewed = defineEvent(
  'shared_upload.reviewed',
  "An upload's status changed.",
  uploadSchema,
);
