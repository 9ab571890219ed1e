import { z } from 'zod';
import { type AttachmentReference, emails } from '@/db/schema/mail';
import { encrypt } from '@/lib/core/crypto';
import { matchLocale } from '@/lib/core/i18n';
import type { MailContent } from '@/lib/core/mail-content';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { enqueue } from '@/lib/operation/jobs';
import { newRow } from '@/lib/operation/rows';
import { isSmtpConfigured, oneLine } from './smtp';

export const DELIVERY_JOB = { name: 'mail.deliver', payload: z.object({ emailId: z.string() }) };

export interface Mail {
  /** What the outbox calls it, such as `receipt`. */
  kind: string;
  /** Each address gets a copy of its own. */
  to: string | string[];
  content: MailContent;
  locale?: string;
  /** Whose brand it carries. Without one, the default seller's. */
  sellerId?: string | null;
  customerId?: string | null;
  /** The button signs its reader in. Its address is stored encrypted, and few may read the body. */
  signsIn?: boolean;
  /** No address gets two e-mails with the same key. */
  onceKey?: string;
  attachment?: AttachmentReference;
}

export function sendsMail({ environment }: Pick<Context, 'environment'>): boolean {
  return environment.mode === 'live' && isSmtpConfigured();
}

export function scheduleDelivery(ctx: TransactionContext, emailId: string, runAt?: Date): Promise<void> {
  return enqueue(ctx, DELIVERY_JOB, { emailId }, { runAt, key: `mail/${emailId}` });
}

/** Puts mail in the outbox, in the caller's transaction. It is sent after the commit, if it is sent at all. */
export async function queueMail(ctx: TransactionContext, mail: Mail): Promise<void> {
  const {
    to,
    content: { subject, ...content },
    locale,
    signsIn,
    ...columns
  } = mail;
  const addresses = new Map([to].flat().map((address) => [address.toLowerCase(), address]));
  if (addresses.size === 0) return;

  const secret = signsIn ? content.action : undefined;
  const shared = {
    ...columns,
    subject: oneLine(subject),
    locale: matchLocale(locale),
    content: secret ? { ...content, action: { label: secret.label, url: '' } } : content,
    sealedUrl: secret && encrypt(secret.url),
    status: sendsMail(ctx) ? ('queued' as const) : ('held' as const),
  };
  const written = await ctx.db
    .insert(emails)
    .values([...addresses.values()].map((recipient) => ({ ...newRow(ctx, 'eml'), ...shared, recipient })))
    .onConflictDoNothing()
    .returning({ id: emails.id });
  if (shared.status === 'queued') for (const { id } of written) await scheduleDelivery(ctx, id);
}
