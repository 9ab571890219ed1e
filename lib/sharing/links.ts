import { count, eq, inArray, type SQL, sql } from 'drizzle-orm';
import {
  sharedAcknowledgements,
  sharedComments,
  type SharedLink,
  sharedLinks,
  sharedUploads,
  sharedVisits,
} from '@/db/schema/sharing';
import { invalidRequest, notFound } from '@/lib/core/errors';
import type { SharedSwitch } from '@/lib/core/sharing';
import { toIso } from '@/lib/core/time';
import { withOwners } from '@/lib/customers/find';
import { presentOwner } from '@/lib/customers/schemas';
import type { Context } from '@/lib/operation/context';
import { visible } from '@/lib/operation/rows';
import type { LinkView } from './schemas';
import { isOn, statusOf } from './visitors';

type LinkTable =
  typeof sharedComments | typeof sharedAcknowledgements | typeof sharedUploads | typeof sharedVisits;

const UNREAD_COMMENT = eq(sharedComments.unread, true);
const UNREAD_ACKNOWLEDGEMENT = eq(sharedAcknowledgements.unread, true);
const AWAITING_REVIEW = inArray(sharedUploads.status, ['submitted', 'under_review']);

/** Refuses a choice in which one switch would give away what another hides, or could do nothing. */
export function assertSwitchesAgree(link: Pick<SharedLink, 'shows' | 'allows'>): void {
  const on = (wanted: SharedSwitch): boolean => isOn(link, wanted);
  const showsBoth = on('invoices') && on('payments');
  const fix = 'Show invoices and payments too.';
  if (on('statements') && !showsBoth)
    throw invalidRequest('shows', 'A statement lists invoices and payments.', fix);
  if (on('paying') && !showsBoth)
    throw invalidRequest('allows', 'The payment page shows an invoice and its payments.', fix);
  if (on('acknowledging') && !on('invoices'))
    throw invalidRequest('allows', 'There would be nothing to acknowledge.', 'Show invoices too.');
}

export function needsAttention(ctx: Context): SQL {
  const linksWith = (table: LinkTable, condition: SQL): SQL =>
    sql`select link_id from ${table} where ${visible(ctx, table, condition)}`;
  return sql`${sharedLinks.id} in (
    ${linksWith(sharedComments, UNREAD_COMMENT)}
    union all ${linksWith(sharedAcknowledgements, UNREAD_ACKNOWLEDGEMENT)}
    union all ${linksWith(sharedUploads, AWAITING_REVIEW)})`;
}

async function countByLink(
  ctx: Context,
  links: SharedLink[],
  table: LinkTable,
  condition?: SQL,
): Promise<(link: SharedLink) => number> {
  const ids = links.map(({ id }) => id);
  const counts = await ctx.db
    .select({ linkId: table.linkId, total: count() })
    .from(table)
    .where(visible(ctx, table, inArray(table.linkId, ids), condition))
    .groupBy(table.linkId);
  return ({ id }) => counts.find(({ linkId }) => linkId === id)?.total ?? 0;
}

export async function presentLinks(ctx: Context, links: SharedLink[]): Promise<LinkView[]> {
  const [owned, comments, acknowledgements, uploads, visits] = await Promise.all([
    withOwners(ctx, links),
    countByLink(ctx, links, sharedComments, UNREAD_COMMENT),
    countByLink(ctx, links, sharedAcknowledgements, UNREAD_ACKNOWLEDGEMENT),
    countByLink(ctx, links, sharedUploads, AWAITING_REVIEW),
    countByLink(ctx, links, sharedVisits),
  ]);
  return owned.map(([link, customer]) => ({
    id: link.id,
    ...presentOwner(customer),
    name: link.name,
    status: statusOf(link),
    recipient_kind: link.recipientKind,
    notes: link.notes,
    locale: link.locale,
    shows: link.shows,
    allows: link.allows,
    unread_count: comments(link) + acknowledgements(link),
    review_count: uploads(link),
    visit_count: visits(link),
    expires_at: toIso(link.expiresAt),
    revoked_at: toIso(link.revokedAt),
    metadata: link.metadata,
    created_at: toIso(link.createdAt),
  }));
}

export async function presentLink(ctx: Context, link: SharedLink): Promise<LinkView> {
  const [view] = await presentLinks(ctx, [link]);
  if (!view) throw notFound('shared link', link.id);
  return view;
}
