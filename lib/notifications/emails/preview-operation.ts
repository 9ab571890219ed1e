import { z } from 'zod';
import { localeField, referenceField } from '@/lib/core/fields';
import { renderMail } from '@/lib/mail/render';
import { emailBodySchema } from '@/lib/mail/schemas';
import { defineOperation } from '@/lib/operation/operation';
import { requireSeller } from '@/lib/sellers/find';
import { EMAIL_KEYS } from './kinds';
import { writerFor } from './compose';
import { sampleEmail } from './samples';

export const previewEmail = defineOperation({
  name: 'emails.preview',
  summary: 'See a customer e-mail in your brand, with sample data',
  kind: 'read',
  method: 'GET',
  path: '/email_previews/{kind}',
  permission: 'settings:read',
  input: z.strictObject({
    kind: z.enum(EMAIL_KEYS),
    locale: localeField.default('en'),
    seller: referenceField.optional(),
  }),
  output: emailBodySchema.extend({ subject: z.string() }),
  async run(ctx, input) {
    const seller = await requireSeller(ctx, input.seller);
    const writer = writerFor(ctx, { locale: input.locale, timezone: 'UTC' }, seller);
    const { content } = sampleEmail(writer, input.kind, ctx.now);
    return { subject: content.subject, ...(await renderMail(seller, content, writer.locale)) };
  },
});
