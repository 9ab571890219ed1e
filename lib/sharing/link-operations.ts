import { count, eq, gte, sql } from 'drizzle-orm';
import { z } from 'zod';
import { sharedLinks, sharedVisits } from '@/db/schema/sharing';
import { appUrl } from '@/lib/core/config';
import { randomToken, sha256 } from '@/lib/core/crypto';
import { invalidState } from '@/lib/core/errors';
import {
  flagField,
  localeField,
  metadataField,
  nameField,
  noteField,
  referenceField,
} from '@/lib/core/fields';
import { RECIPIENT_KINDS } from '@/lib/core/sharing';
import { addMilliseconds, DAY_MS, toIso, wallClock } from '@/lib/core/time';
import { customerFilter, lockCustomer, lockRow } from '@/lib/customers/find';
import { emit } from '@/lib/operation/events';
import { listFields, listOutput, listRows, searchField, searchIn, wholeList } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { insertRow, newRow, requireRow, updateRow, visible } from '@/lib/operation/rows';
import { linkCreated, linkRevoked } from './events';
import { assertSwitchesAgree, needsAttention, presentLink, presentLinks } from './links';
import { linkSchema, switchFields } from './schemas';

const CHARTED_DAYS = 30;

const byId = z.strictObject({ id: referenceField });
const linkFields = z.strictObject({
  name: nameField.describe('The visitor sees this.'),
  recipient_kind: z.enum(RECIPIENT_KINDS),
  notes: noteField.nullish().describe('For your team only.'),
  locale: localeField.nullish().describe("The customer's, unless given."),
  expires_in_days: z.int().min(7).max(730).describe('Counted from now, by the real clock.'),
  ...switchFields,
  metadata: metadataField.optional(),
});

const daysFromNow = (days: number): Date => addMilliseconds(wallClock(), days * DAY_MS);

export const createSharedLink = defineOperation({
  name: 'shared_links.create',
  summary: "Make a link to part of a customer's account",
  kind: 'write',
  method: 'POST',
  path: '/shared_links',
  permission: 'customers:write',
  input: linkFields.extend({ customer: referenceField, allows: switchFields.allows.default([]) }),
  output: z.object({ ...linkSchema.shape, url: z.string().describe('Given only this once.') }),
  async run(ctx, { customer, recipient_kind, expires_in_days, ...fields }) {
    assertSwitchesAgree(fields);
    const token = randomToken();
    const link = await insertRow(ctx, sharedLinks, {
      ...newRow(ctx, 'link'),
      ...fields,
      createdAt: wallClock(),
      customerId: (await lockCustomer(ctx, customer)).id,
      recipientKind: recipient_kind,
      tokenHash: sha256(token),
      expiresAt: daysFromNow(expires_in_days),
    });
    const view = await presentLink(ctx, link);
    await emit(ctx, linkCreated, view, link.customerId);
    return { ...view, url: appUrl(`/shared/${token}`) };
  },
});

export const updateSharedLink = defineOperation({
  name: 'shared_links.update',
  summary: 'Change what a link shows and allows, or extend it',
  kind: 'write',
  method: 'PATCH',
  path: '/shared_links/{id}',
  permission: 'customers:write',
  input: linkFields.partial().extend(byId.shape),
  output: linkSchema,
  async run(ctx, { id, recipient_kind, expires_in_days, ...fields }) {
    const link = await lockRow(ctx, sharedLinks, id, 'shared link');
    if (link.revokedAt) throw invalidState('This link is revoked, which is final.', 'Make a new one.');
    assertSwitchesAgree({ shows: fields.shows ?? link.shows, allows: fields.allows ?? link.allows });
    const expiresAt = expires_in_days === undefined ? undefined : daysFromNow(expires_in_days);
    return presentLink(
      ctx,
      await updateRow(ctx, sharedLinks, id, { ...fields, recipientKind: recipient_kind, expiresAt }),
    );
  },
});

export const revokeSharedLink = defineOperation({
  name: 'shared_links.revoke',
  summary: 'Stop a link from working, at once and for good',
  kind: 'write',
  method: 'POST',
  path: '/shared_links/{id}/revoke',
  permission: 'customers:write',
  input: byId,
  output: linkSchema,
  async run(ctx, { id }) {
    const link = await lockRow(ctx, sharedLinks, id, 'shared link');
    if (link.revokedAt) return presentLink(ctx, link);
    const view = await presentLink(ctx, await updateRow(ctx, sharedLinks, id, { revokedAt: wallClock() }));
    await emit(ctx, linkRevoked, view, link.customerId);
    return view;
  },
});

export const getSharedLink = defineOperation({
  name: 'shared_links.get',
  summary: 'Get a shared link',
  kind: 'read',
  method: 'GET',
  path: '/shared_links/{id}',
  permission: 'customers:read',
  input: byId,
  output: linkSchema,
  run: async (ctx, { id }) => presentLink(ctx, await requireRow(ctx, sharedLinks, id, 'shared link')),
});

export const listSharedLinks = defineOperation({
  name: 'shared_links.list',
  summary: 'List shared links, with their unread counts',
  kind: 'read',
  method: 'GET',
  path: '/shared_links',
  permission: 'customers:read',
  input: z.strictObject({
    ...listFields,
    customer: referenceField.optional(),
    search: searchField,
    needs_attention: flagField.optional().describe('Whether anything is unread or waits for review.'),
  }),
  output: listOutput(linkSchema),
  async run(ctx, input) {
    const { needs_attention: wanted } = input;
    const page = await listRows(ctx, sharedLinks, input, {
      where: [
        await customerFilter(ctx, sharedLinks.customerId, input.customer),
        searchIn([sharedLinks.name], input.search),
        wanted === undefined ? undefined : sql`(${needsAttention(ctx)}) = ${wanted}`,
      ],
    });
    return { ...page, data: await presentLinks(ctx, page.data) };
  },
});

export const listVisits = defineOperation({
  name: 'shared_links.list_visits',
  summary: "Count a link's visits on each of the last 30 days, in UTC",
  kind: 'read',
  method: 'GET',
  path: '/shared_links/{id}/visits',
  permission: 'customers:read',
  input: byId,
  output: listOutput(z.object({ day: z.iso.date(), visits: z.int() })),
  async run(ctx, { id }) {
    await requireRow(ctx, sharedLinks, id, 'shared link');
    const { linkId, visitedAt } = sharedVisits;
    const dayOfVisit = sql<string>`to_char(${visitedAt} at time zone 'UTC', 'YYYY-MM-DD')`;
    const counted = await ctx.db
      .select({ day: dayOfVisit, visits: count() })
      .from(sharedVisits)
      .where(visible(ctx, sharedVisits, eq(linkId, id), gte(visitedAt, daysFromNow(-CHARTED_DAYS))))
      .groupBy(dayOfVisit);
    const days = Array.from({ length: CHARTED_DAYS }, (_, ago) => toIso(daysFromNow(-ago)).slice(0, 10));
    return wholeList(days.map((day) => counted.find((row) => row.day === day) ?? { day, visits: 0 }));
  },
});
