// What is added to a link: comments, acknowledgements and uploads.
import { eq } from 'drizzle-orm';
import {
  sharedAcknowledgements,
  type SharedComment,
  sharedComments,
  type SharedLink,
  sharedUploads,
} from '@/db/schema/sharing';
import { AppError, notFound } from '@/lib/core/errors';
import { noteField } from '@/lib/core/fields';
import { wallClock } from '@/lib/core/time';
import { lockCustomer } from '@/lib/customers/find';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRow, findRows, insertRow, newRow, type RowOf, visible } from '@/lib/operation/rows';

type ContributionTable = typeof sharedComments | typeof sharedAcknowledgements | typeof sharedUploads;

export const MAX_PER_LINK = 500;

export const commentField = noteField.trim().min(1);

export function ofLink<Table extends ContributionTable>(
  ctx: Context,
  table: Table,
  link: SharedLink,
): Promise<RowOf<Table>[]> {
  return findRows(ctx, table, eq(table.linkId, link.id));
}

/** The start of a new row. The customer's lock keeps the count true, and keeps it from outliving an erasure. */
export async function newContribution(
  ctx: TransactionContext,
  table: ContributionTable,
  link: SharedLink,
  prefix: string,
): Promise<Pick<SharedComment, 'environmentId' | 'id' | 'createdAt' | 'customerId' | 'linkId'>> {
  await lockCustomer(ctx, link.customerId);
  if ((await ctx.db.$count(table, visible(ctx, table, eq(table.linkId, link.id)))) >= MAX_PER_LINK) {
    throw new AppError('limit_reached', `A link holds at most ${MAX_PER_LINK} of these.`, {
      fix: 'Use a new link.',
    });
  }
  return { ...newRow(ctx, prefix), createdAt: wallClock(), customerId: link.customerId, linkId: link.id };
}

export async function addComment(
  ctx: TransactionContext,
  link: SharedLink,
  { thread, author, body }: { thread?: string; author: string; body: string },
): Promise<SharedComment> {
  const { linkId, threadId } = sharedComments;
  if (thread && !(await findRow(ctx, sharedComments, eq(linkId, link.id), eq(threadId, thread)))) {
    throw notFound('thread', thread, 'thread');
  }
  const row = await newContribution(ctx, sharedComments, link, 'cmt');
  const fromOperator = ctx.actor.type !== 'visitor';
  return insertRow(ctx, sharedComments, {
    ...row,
    threadId: thread ?? row.id,
    author,
    body,
    fromOperator,
    unread: !fromOperator,
  });
}
