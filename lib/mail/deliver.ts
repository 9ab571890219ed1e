import { eq } from 'drizzle-orm';
import { type AttachmentReference, type Email, emails } from '@/db/schema/mail';
import { messageOf } from '@/lib/core/errors';
import { logger } from '@/lib/core/logger';
import { addMilliseconds, MINUTE_MS, SECOND_MS, wallClock } from '@/lib/core/time';
import { inTransaction, type WorkflowContext } from '@/lib/operation/context';
import { defineJob, type Job } from '@/lib/operation/jobs';
import { findRow, updateRow } from '@/lib/operation/rows';
import { requireSeller } from '@/lib/sellers/find';
import { DELIVERY_JOB, scheduleDelivery } from './queue';
import { unlessServerHangs } from './hanging-server';
import { contentOf } from './schemas';
import { type Attachment, isRefusal, oneLine, sendBySmtp } from './smtp';

const FIRST_WAIT_MS = 15 * SECOND_MS;
const LONGEST_WAIT_MS = 30 * MINUTE_MS;
/** About seven days of trying. After that the e-mail waits in the outbox for someone to retry it. */
const MAX_ATTEMPTS = 340;

type RenderAttachment = (ctx: WorkflowContext, reference: AttachmentReference) => Promise<Attachment>;

async function recordFailure(ctx: WorkflowContext, email: Email, err: unknown): Promise<void> {
  const attempts = email.attempts + 1;
  const givesUp = isRefusal(err) || attempts >= MAX_ATTEMPTS;
  logger().warn({ err, email: email.id, attempts }, 'An e-mail could not be sent');
  await inTransaction(ctx, async (tx) => {
    const lastError = oneLine(messageOf(err)).slice(0, 500);
    await updateRow(tx, emails, email.id, { attempts, lastError, status: givesUp ? 'failed' : 'queued' });
    const wait = Math.min(FIRST_WAIT_MS * 2 ** email.attempts, LONGEST_WAIT_MS);
    if (!givesUp) await scheduleDelivery(tx, email.id, addMilliseconds(wallClock(), wait));
  });
}

/** Documents are rendered by a noun above this one, which therefore registers the job. */
export function deliveryJob(renderAttachment: RenderAttachment): Job<typeof DELIVERY_JOB.payload> {
  return defineJob({
    ...DELIVERY_JOB,
    async run(ctx, { emailId }) {
      const email = await findRow(ctx, emails, eq(emails.id, emailId), eq(emails.status, 'queued'));
      if (!email) return;
      try {
        await unlessServerHangs(async () =>
          sendBySmtp({
            id: email.id,
            sender: await requireSeller(ctx, email.sellerId),
            to: email.recipient,
            content: contentOf(email),
            locale: email.locale,
            attachment: email.attachment ? await renderAttachment(ctx, email.attachment) : undefined,
          }),
        );
      } catch (err) {
        return recordFailure(ctx, email, err);
      }
      const sent = {
        status: 'sent',
        attempts: email.attempts + 1,
        lastError: null,
        sentAt: wallClock(),
      } as const;
      await inTransaction(ctx, (tx) => updateRow(tx, emails, email.id, sent));
    },
  });
}
