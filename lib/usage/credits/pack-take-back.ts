// Every refund, credit and lost dispute of a pack leaves a credit note, so its units follow its invoice's credited amount.
import { eq, inArray } from 'drizzle-orm';
import { grants, packPurchases } from '@/db/schema/credits';
import { Decimal } from '@/lib/core/decimal';
import { lockOwner } from '@/lib/customers/find';
import { creditNoteIssued } from '@/lib/invoices/events';
import { requireInvoice } from '@/lib/invoices/find';
import type { TransactionContext } from '@/lib/operation/context';
import type { EventHandler } from '@/lib/operation/events';
import { findRow, findRows, requireRow, updateRow } from '@/lib/operation/rows';
import { readSettings } from '@/lib/operation/settings';
import { usageSettings } from '../settings';
import { removeUnits } from './reallocate';

const QUANTITY_DECIMALS = 6;

/** Rounded down, and to whole units where the pack holds whole units. */
function unitsWorth(units: Decimal, amount: number, total: number): Decimal {
  const decimals = units.mod(1).eq(0) ? 0 : QUANTITY_DECIMALS;
  return units.times(amount).div(total).round(decimals, Decimal.roundDown);
}

/** For a locked customer. It does nothing for any other invoice, and is safe to repeat. */
export async function takeBackPackUnits(ctx: TransactionContext, invoiceId: string): Promise<void> {
  const purchase = await findRow(ctx, packPurchases, eq(packPurchases.invoiceId, invoiceId));
  if (!purchase?.grantId) return;
  const { amountCredited, total, number } = await requireInvoice(ctx, invoiceId);
  if (amountCredited === purchase.amountCredited) return;
  // Also while the setting is off, so that turning it on does not reach back.
  await updateRow(ctx, packPurchases, purchase.id, { amountCredited });
  if (!readSettings(ctx, usageSettings).take_back_pack_units) return;

  const grant = await requireRow(ctx, grants, purchase.grantId, 'grant');
  // A difference of running totals, so that several parts take as much as one whole.
  const bought = Decimal(purchase.value);
  const share = unitsWorth(bought, amountCredited, total).minus(
    unitsWorth(bought, purchase.amountCredited, total),
  );
  await removeUnits(ctx, grant, share, `${purchase.name}: invoice ${number} was credited`);
}

/** For credit notes that arise below this noun, such as that of a refund which its provider confirms later. */
export const followPackCredits: EventHandler = {
  name: 'packs.follow_credits',
  async handle(ctx, batch) {
    const invoiceIds = batch
      .filter(({ type }) => type === creditNoteIssued.type)
      .map(({ data }) => creditNoteIssued.data.pick({ invoice: true }).parse(data).invoice);
    if (invoiceIds.length === 0) return;
    const purchases = await findRows(ctx, packPurchases, inArray(packPurchases.invoiceId, invoiceIds));
    // In one order, so that two dispatchers cannot deadlock.
    purchases.sort((first, second) => first.customerId.localeCompare(second.customerId));
    for (const purchase of purchases) {
      await lockOwner(ctx, purchase);
      await takeBackPackUnits(ctx, purchase.invoiceId);
    }
  },
};
