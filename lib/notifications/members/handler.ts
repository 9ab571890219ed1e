import { and, eq, inArray, lt } from 'drizzle-orm';
import type { Database } from '@/db/client';
import { customers } from '@/db/schema/customers';
import { environments } from '@/db/schema/environments';
import { notificationReaders, notifications } from '@/db/schema/notifications';
import type { EventRow } from '@/db/schema/operations';
import { findMembers } from '@/lib/auth/team';
import { appUrl } from '@/lib/core/config';
import type { MailContent } from '@/lib/core/mail-content';
import { ROLE_PERMISSIONS } from '@/lib/core/permissions';
import { addMilliseconds, DAY_MS, wallClock } from '@/lib/core/time';
import { type Mail, queueMail } from '@/lib/mail/queue';
import type { TransactionContext } from '@/lib/operation/context';
import type { EventHandler } from '@/lib/operation/events';
import { insertRows, newRow, rowsById, visible } from '@/lib/operation/rows';
import { describeEvent } from '@/lib/reports/describe-event';
import { isEmailed, routeEvent, type TopicKey, TOPICS, topicsFor } from './topics';

const KEEP_MS = 90 * DAY_MS;

interface Notice {
  event: EventRow;
  topic: TopicKey;
  text: string;
  path: string;
}

const NOTE = 'Choose what is e-mailed to you in Settings, under Notifications.';

/**
 * What happens together, as in a billing run, makes one e-mail. That one names nobody, since erasing a
 * customer finds only the e-mails that are filed under them.
 */
function mailAbout(first: Notice, notices: Notice[]): Pick<Mail, 'content' | 'customerId'> {
  const open = (path: string): MailContent['action'] => ({ label: 'Open the dashboard', url: appUrl(path) });
  if (notices.length === 1) {
    const { text, topic, path, event } = first;
    const content = {
      subject: text,
      heading: TOPICS[topic].name,
      paragraphs: [text],
      action: open(path),
      note: NOTE,
    };
    return { content, customerId: event.customerId };
  }
  const subject = `${notices.length} billing notifications`;
  const facts = [...new Set(notices.map(({ topic }) => topic))].map((topic) => ({
    label: TOPICS[topic].name,
    value: String(notices.filter((notice) => notice.topic === topic).length),
  }));
  const paragraphs = ['They are under Notifications in the dashboard.'];
  return { content: { subject, heading: subject, paragraphs, facts, action: open('/'), note: NOTE } };
}

/** Nobody is asked to approve their own invoice. */
function asksItsAuthor({ event: { type, data } }: Notice, userId: string): boolean {
  return type === 'invoice.submitted' && Array.isArray(data.authors) && data.authors.includes(userId);
}

async function mailMembers(ctx: TransactionContext, notices: Notice[]): Promise<void> {
  const readers = await ctx.db.select().from(notificationReaders).where(visible(ctx, notificationReaders));
  for (const { user, membership } of await findMembers(ctx)) {
    const choices = readers.find(({ userId }) => userId === user.id)?.emailed;
    const topics = topicsFor(new Set(ROLE_PERMISSIONS[membership.role])).filter((topic) =>
      isEmailed(topic, choices),
    );
    const theirs = notices.filter(
      (notice) => topics.includes(notice.topic) && !asksItsAuthor(notice, user.id),
    );
    const [first] = theirs;
    if (first) await queueMail(ctx, { kind: 'notification', to: user.email, ...mailAbout(first, theirs) });
  }
}

export const notifyMembers: EventHandler = {
  name: 'notifications',
  async handle(ctx, batch) {
    const routed = batch.flatMap((event) => {
      const route = event.quiet ? undefined : routeEvent(event);
      return route ? [{ event, ...route }] : [];
    });
    if (routed.length === 0) return;
    const owners = await rowsById(
      ctx,
      customers,
      routed.flatMap(({ event }) => event.customerId ?? []),
    );
    const notices = routed.map((notice) => {
      const customer = owners.get(notice.event.customerId ?? '');
      return { ...notice, text: [customer?.name, describeEvent(notice.event)].filter(Boolean).join(': ') };
    });
    const rows = notices.map(({ event: { createdAt, customerId }, ...notice }) => ({
      ...newRow(ctx, 'ntf'),
      ...notice,
      createdAt,
      customerId,
    }));
    await insertRows(ctx, notifications, rows);
    await mailMembers(ctx, notices);
  },
};

/** A sandbox's are dated by its own clock, and go with it. */
export async function dropOldNotifications(db: Database): Promise<void> {
  const live = db.select({ id: environments.id }).from(environments).where(eq(environments.mode, 'live'));
  const isOld = lt(notifications.createdAt, addMilliseconds(wallClock(), -KEEP_MS));
  await db.delete(notifications).where(and(inArray(notifications.environmentId, live), isOld));
}
