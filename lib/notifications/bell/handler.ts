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
import { queueMail } from '@/lib/mail/queue';
import type { TransactionContext } from '@/lib/operation/context';
import type { EventHandler } from '@/lib/operation/events';
import { insertRows, newRow, rowsById, visible } from '@/lib/operation/rows';
import { describeEvent } from '@/lib/reports/describe-event';
import { isEmailed, routeEvent, type TopicKey, TOPICS, topicsFor } from './topics';

const MAX_LINES_IN_EMAIL = 20;
const KEEP_MS = 90 * DAY_MS;

interface Notice {
  event: EventRow;
  topic: TopicKey;
  text: string;
  path: string;
}

/** What happens together, as in a billing run, makes one e-mail. */
function digestOf(first: Notice, notices: Notice[]): MailContent {
  const isSingle = notices.length === 1;
  const heading = isSingle ? TOPICS[first.topic].name : `${notices.length} billing notifications`;
  const unlisted = notices.length - MAX_LINES_IN_EMAIL;
  return {
    subject: isSingle ? first.text : heading,
    heading,
    paragraphs: [
      ...notices.slice(0, MAX_LINES_IN_EMAIL).map(({ text }) => text),
      ...(unlisted > 0 ? [`And ${unlisted} more.`] : []),
    ],
    action: { label: 'Open the dashboard', url: appUrl(isSingle ? first.path : '/') },
    note: 'Choose what is e-mailed to you in Settings, under Notifications.',
  };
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
    if (first)
      await queueMail(ctx, { kind: 'notification', to: user.email, content: digestOf(first, theirs) });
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
