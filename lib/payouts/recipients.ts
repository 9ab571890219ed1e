import { eq, inArray, type SQL, sql } from 'drizzle-orm';
import { type Recipient, recipientMovements, recipients } from '@/db/schema/payouts';
import { notFound } from '@/lib/core/errors';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { findRow, newRow, visible } from '@/lib/operation/rows';
import { recipientCreated } from './events';
import { type Balance, toRecipientView } from './recipient-schemas';

export function isRecipientId(reference: string): boolean {
  return /^rcp_[0-9a-z]{26}$/.test(reference);
}

/** How the API names a recipient in a split: by the operator's own id where there is one. */
export function referenceOf(recipient: Recipient): string {
  return recipient.externalId ?? recipient.id;
}

export async function requireRecipient(ctx: Context, reference: string): Promise<Recipient> {
  const column = isRecipientId(reference) ? recipients.id : recipients.externalId;
  const recipient = await findRow(ctx, recipients, eq(column, reference));
  if (!recipient) throw notFound('recipient', reference, 'recipient');
  return recipient;
}

/** An external id that is new makes a recipient, who cannot be paid until given a bank account. */
export async function findOrCreateRecipient(ctx: TransactionContext, reference: string): Promise<Recipient> {
  if (!isRecipientId(reference)) {
    const [created] = await ctx.db
      .insert(recipients)
      .values({ ...newRow(ctx, 'rcp'), externalId: reference, name: reference })
      .onConflictDoNothing()
      .returning();
    if (created) await emit(ctx, recipientCreated, toRecipientView(created, []), null);
  }
  return requireRecipient(ctx, reference);
}

/** Comes after the customer's lock, and before any change to these recipients' balances or settlements. */
export async function lockRecipients(ctx: TransactionContext, ids: string[]): Promise<Recipient[]> {
  return ctx.db
    .select()
    .from(recipients)
    .where(visible(ctx, recipients, inArray(recipients.id, ids)))
    .orderBy(recipients.id)
    .for('no key update');
}

export async function loadBalances(ctx: Context, ...conditions: SQL[]): Promise<Balance[]> {
  const { recipientId, currency, available, held } = recipientMovements;
  return ctx.db
    .select({
      recipientId,
      currency,
      available: sql`sum(${available})`.mapWith(Number),
      held: sql`sum(${held})`.mapWith(Number),
    })
    .from(recipientMovements)
    .where(visible(ctx, recipientMovements, ...conditions))
    .groupBy(recipientId, currency)
    .orderBy(recipientId, currency);
}

/** What each of these recipients can be paid in one currency. */
export async function loadAvailable(
  ctx: Context,
  ids: string[],
  currency: string,
): Promise<Map<string, number>> {
  const balances = await loadBalances(
    ctx,
    inArray(recipientMovements.recipientId, ids),
    eq(recipientMovements.currency, currency),
  );
  return new Map(balances.map(({ recipientId, available }) => [recipientId, available]));
}
