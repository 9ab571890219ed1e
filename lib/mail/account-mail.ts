// Mail about a member's own account. It opens the dashboard, so it never enters an outbox that others can read.
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Database, Transaction } from '@/db/client';
import { environments } from '@/db/schema/environments';
import { decrypt, encrypt } from '@/lib/core/crypto';
import { newId } from '@/lib/core/ids';
import { logger } from '@/lib/core/logger';
import { type MailContent, mailContentSchema } from '@/lib/core/mail-content';
import { systemContext, type TransactionContext } from '@/lib/operation/context';
import { defineJob, enqueue } from '@/lib/operation/jobs';
import type { Sender } from './render';
import { isRefusal, isSmtpConfigured, sendBySmtp } from './smtp';

const BILLWRIGHT: Sender = {
  name: 'Billwright',
  legalName: null,
  email: null,
  address: {},
  brandColor: '#4f46e5',
  logo: null,
};

const sealedSchema = z.object({ to: z.string(), content: mailContentSchema });

export const deliverAccountMail = defineJob({
  name: 'mail.deliver_account_mail',
  payload: z.object({ id: z.string(), sealed: z.string() }),
  async run(_ctx, { id, sealed }) {
    const mail = sealedSchema.parse(JSON.parse(decrypt(sealed)));
    try {
      await sendBySmtp({ ...mail, id, sender: BILLWRIGHT, locale: 'en' });
    } catch (err) {
      if (!isRefusal(err)) throw err;
      logger().warn({ err }, "The mail server refused an e-mail about a member's account");
    }
  },
});

/** Sends after the commit, from a sandbox too. Returns false, and keeps nothing, when there is no mail server. */
export async function queueAccountMail(
  db: Database | Transaction,
  mail: { to: string; content: MailContent },
): Promise<boolean> {
  if (!isSmtpConfigured()) return false;
  // An account belongs to no environment, but a job does. A live one is never deleted.
  const [environment] = await db
    .select()
    .from(environments)
    .where(eq(environments.mode, 'live'))
    .orderBy(environments.id)
    .limit(1);
  if (!environment) return false;
  const ctx = { ...systemContext(environment), db } as TransactionContext;
  await enqueue(ctx, deliverAccountMail, { id: newId('eml'), sealed: encrypt(JSON.stringify(mail)) });
  return true;
}
