// What stays at Stripe, and is only listed. Stripe may still bill or spend it, so a copy would count twice.
import { eq } from 'drizzle-orm';
import type Stripe from 'stripe';
import { type StripeObject, stripeObjects } from '@/db/schema/stripe-move';
import { formatMoney } from '@/lib/core/money';
import type { TransactionContext } from '@/lib/operation/context';
import { visible } from '@/lib/operation/rows';
import { fromStripeAmount } from '@/lib/providers/amounts';
import { idOf } from '@/lib/providers/stripe/api';
import { noteOutcome } from './outcomes';
import { fromEpoch, type ReadStripe } from './reader';

interface FullGrant extends Stripe.Billing.CreditGrant {
  left: number;
}

function format(amount: number, currency: string): string {
  return formatMoney(fromStripeAmount(amount, currency), currency.toUpperCase());
}

/** Each copy lists these afresh, so that what Stripe has since billed or used up drops out. */
export async function forgetListed(ctx: TransactionContext, type: StripeObject['type']): Promise<void> {
  await ctx.db.delete(stripeObjects).where(visible(ctx, stripeObjects, eq(stripeObjects.type, type)));
}

export async function noteCreditNote(ctx: TransactionContext, note: Stripe.CreditNote): Promise<void> {
  if (note.status === 'void') return;
  const problem = `${note.number} credits ${format(note.total, note.currency)} of the invoice ${idOf(note.invoice)}, whose total is shown here without it.`;
  await noteOutcome(ctx, { type: 'credit_note', stripeId: note.id, copied: false, problem });
}

export async function noteInvoiceItem(ctx: TransactionContext, item: Stripe.InvoiceItem): Promise<void> {
  const amount = format(Math.abs(item.amount), item.currency);
  const problem = `A ${item.amount < 0 ? 'credit' : 'charge'} of ${amount} waits for Stripe's next invoice to ${idOf(item.customer)}. If none comes, enter it here.`;
  await noteOutcome(ctx, { type: 'invoice_item', stripeId: item.id, copied: false, problem });
}

export async function withBalance(read: ReadStripe, grant: Stripe.Billing.CreditGrant): Promise<FullGrant> {
  if (grant.voided_at) return { ...grant, left: 0 };
  const { balances } = await read((stripe) =>
    stripe.billing.creditBalanceSummaries.retrieve({
      customer: idOf(grant.customer),
      filter: { type: 'credit_grant', credit_grant: grant.id },
    }),
  );
  return { ...grant, left: balances[0]?.available_balance.monetary?.value ?? 0 };
}

export async function noteCreditGrant(ctx: TransactionContext, grant: FullGrant): Promise<void> {
  const granted = grant.amount.monetary;
  if (!granted || grant.voided_at) return;
  const isToCome = grant.effective_at !== null && fromEpoch(grant.effective_at) > ctx.now;
  const left = isToCome && grant.left === 0 ? granted.value : grant.left;
  if (left === 0) return;
  const problem = `${idOf(grant.customer)} has ${format(left, granted.currency)} of it left, which Stripe may still use. Add what is left after Stripe's last invoice to their balance.`;
  await noteOutcome(ctx, { type: 'credit_grant', stripeId: grant.id, copied: false, problem });
}
