import { z } from 'zod';
import { type Email, EMAIL_STATUSES } from '@/db/schema/mail';
import { decrypt } from '@/lib/core/crypto';
import { instantOutput } from '@/lib/core/fields';
import type { MailContent } from '@/lib/core/mail-content';
import { toIso } from '@/lib/core/time';

export const emailSchema = z
  .object({
    id: z.string(),
    kind: z.string(),
    to: z.string(),
    subject: z.string(),
    locale: z.string(),
    customer: z.string().nullable(),
    status: z
      .enum(EMAIL_STATUSES)
      .describe('held stays in the outbox: this is a sandbox, or there is no mail server.'),
    attempts: z.int(),
    last_error: z.string().nullable(),
    attachment: z.object({ type: z.enum(['invoice', 'credit_note']), id: z.string() }).nullable(),
    sent_at: instantOutput.nullable(),
    created_at: instantOutput,
  })
  .meta({ id: 'Email' });

export const emailBodySchema = z.object({ html: z.string(), text: z.string() }).meta({ id: 'EmailBody' });

export function presentEmail(email: Email): z.output<typeof emailSchema> {
  return {
    id: email.id,
    kind: email.kind,
    to: email.recipient,
    subject: email.subject,
    locale: email.locale,
    customer: email.customerId,
    status: email.status,
    attempts: email.attempts,
    last_error: email.lastError,
    attachment: email.attachment,
    sent_at: toIso(email.sentAt),
    created_at: toIso(email.createdAt),
  };
}

export function contentOf({ subject, content, sealedUrl }: Email): MailContent {
  const action =
    content.action && sealedUrl ? { ...content.action, url: decrypt(sealedUrl) } : content.action;
  return { ...content, subject, action };
}
