// A member's own. No key holds `account:write`, so none of this is in the REST API.
import { eq, gt, inArray, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import { notificationReaders, notifications } from '@/db/schema/notifications';
import { instantOutput, referenceField } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { requireRow, visible } from '@/lib/operation/rows';
import { isEmailed, TOPIC_KEYS, TOPICS, topicsFor } from './topics';

const MAX_UNREAD_COUNT = 100;
const READER_KEY = [notificationReaders.environmentId, notificationReaders.userId];

const own = { permission: 'account:write' } as const;

const notificationSchema = z.object({
  id: z.string(),
  topic: z.string(),
  text: z.string(),
  path: z.string().describe('The dashboard page that deals with it.'),
  unread: z.boolean(),
  created_at: instantOutput,
});

const unreadSchema = z.object({ unread: z.int().describe(`Counted up to ${MAX_UNREAD_COUNT}.`) });
const choicesSchema = z.object({
  topics: z.array(z.object({ key: z.enum(TOPIC_KEYS), name: z.string(), emailed: z.boolean() })),
});

function readerKey(ctx: Context): { environmentId: string; userId: string } {
  return { environmentId: ctx.environment.id, userId: ctx.actor.id ?? '' };
}

async function readerOf(ctx: Context): Promise<{ readThrough: string; emailed: Record<string, boolean> }> {
  const isTheirs = eq(notificationReaders.userId, readerKey(ctx).userId);
  const [reader] = await ctx.db
    .select()
    .from(notificationReaders)
    .where(visible(ctx, notificationReaders, isTheirs));
  return { readThrough: reader?.readThrough ?? '', emailed: reader?.emailed ?? {} };
}

function inTheirTopics(ctx: Context): SQL {
  return inArray(notifications.topic, topicsFor(ctx.actor.permissions));
}

async function countUnread(ctx: Context): Promise<z.output<typeof unreadSchema>> {
  const { readThrough } = await readerOf(ctx);
  const unread = await ctx.db
    .select({ id: notifications.id })
    .from(notifications)
    .where(visible(ctx, notifications, inTheirTopics(ctx), gt(notifications.id, readThrough)))
    .limit(MAX_UNREAD_COUNT);
  return { unread: unread.length };
}

async function presentChoices(ctx: Context): Promise<z.output<typeof choicesSchema>> {
  const { emailed } = await readerOf(ctx);
  const topics = topicsFor(ctx.actor.permissions);
  return { topics: topics.map((key) => ({ key, name: TOPICS[key].name, emailed: isEmailed(key, emailed) })) };
}

export const listNotifications = defineOperation({
  ...own,
  name: 'notifications.list',
  summary: 'List the notifications that your role may see',
  kind: 'read',
  method: 'GET',
  path: '/account/notifications',
  input: z.strictObject(listFields),
  output: listOutput(notificationSchema),
  async run(ctx, input) {
    const { readThrough } = await readerOf(ctx);
    const page = await listRows(ctx, notifications, input, { where: [inTheirTopics(ctx)] });
    const data = page.data.map(({ id, topic, text, path, createdAt }) => ({
      id,
      topic,
      text,
      path,
      unread: id > readThrough,
      created_at: toIso(createdAt),
    }));
    return { ...page, data };
  },
});

export const countUnreadNotifications = defineOperation({
  ...own,
  name: 'notifications.count_unread',
  summary: 'Count your unread notifications',
  kind: 'read',
  method: 'GET',
  path: '/account/notifications/unread',
  input: z.strictObject({}),
  output: unreadSchema,
  run: countUnread,
});

export const markNotificationsRead = defineOperation({
  ...own,
  name: 'notifications.mark_read',
  summary: 'Mark a notification, and all before it, as read',
  kind: 'write',
  method: 'POST',
  path: '/account/notifications/{id}/read',
  input: z.strictObject({ id: referenceField }),
  output: unreadSchema,
  async run(ctx, { id }) {
    await requireRow(ctx, notifications, id, 'notification');
    await ctx.db
      .insert(notificationReaders)
      .values({ ...readerKey(ctx), readThrough: id })
      .onConflictDoUpdate({
        target: READER_KEY,
        set: { readThrough: sql`greatest(${notificationReaders.readThrough}, ${id})` },
      });
    return countUnread(ctx);
  },
});

export const getNotificationChoices = defineOperation({
  ...own,
  name: 'notifications.get_choices',
  summary: 'See which topics are e-mailed to you',
  kind: 'read',
  method: 'GET',
  path: '/account/notification_choices',
  input: z.strictObject({}),
  output: choicesSchema,
  run: presentChoices,
});

export const updateNotificationChoices = defineOperation({
  ...own,
  name: 'notifications.update_choices',
  summary: 'Choose which topics are e-mailed to you',
  kind: 'write',
  method: 'PATCH',
  path: '/account/notification_choices',
  input: z.strictObject({ emailed: z.partialRecord(z.enum(TOPIC_KEYS), z.boolean()) }),
  output: choicesSchema,
  async run(ctx, input) {
    const emailed = { ...(await readerOf(ctx)).emailed, ...input.emailed };
    await ctx.db
      .insert(notificationReaders)
      .values({ ...readerKey(ctx), emailed })
      .onConflictDoUpdate({ target: READER_KEY, set: { emailed } });
    return presentChoices(ctx);
  },
});
