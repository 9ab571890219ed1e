import { deliveryJob } from '@/lib/mail/deliver';
import type { Module } from '@/lib/operation/module';
import { creditNotePdf, invoicePdf } from './files';
import * as operations from './operations';

const deliverMail = deliveryJob(async (ctx, { type, id }) => {
  const { filename, body } = await (type === 'invoice' ? invoicePdf(ctx, id) : creditNotePdf(ctx, id));
  return { filename, content: body };
});

export const documentsModule: Module = {
  operations: Object.values(operations),
  jobs: [deliverMail],
};
