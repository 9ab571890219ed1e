import { eq, isNull } from 'drizzle-orm';
import { type CreditPack, creditPacks, packPurchases } from '@/db/schema/credits';
import type { Customer } from '@/db/schema/customers';
import type { Invoice } from '@/db/schema/invoices';
import { addCalendar } from '@/lib/billing/periods';
import { Decimal } from '@/lib/core/decimal';
import { invalidState, notFound } from '@/lib/core/errors';
import { roundAmount } from '@/lib/core/money';
import { toIso } from '@/lib/core/time';
import { ownerOf } from '@/lib/customers/find';
import { assertCurrency } from '@/lib/customers/save';
import { issueInvoice } from '@/lib/invoices/issue';
import type { Sale } from '@/lib/invoices/price';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { findRow, findRows, insertRow, newRow, updateRow } from '@/lib/operation/rows';
import { addGrant } from './grants';
import type { PackView } from '../schemas';

export function presentPack(pack: CreditPack): PackView {
  const { id, key, name, feature, amount, currency, metadata } = pack;
  return {
    id,
    key,
    name,
    feature,
    value: Number(pack.value),
    amount,
    currency,
    expires_in_days: pack.expiresInDays,
    tax_class: pack.taxClass,
    archived_at: toIso(pack.archivedAt),
    metadata,
    created_at: toIso(pack.createdAt),
  };
}

export async function requirePack(ctx: Context, key: string): Promise<CreditPack> {
  const pack = await findRow(ctx, creditPacks, eq(creditPacks.key, key));
  if (!pack) throw notFound('credit pack', key, 'pack');
  return pack;
}

export function packsOnSale(ctx: Context, { currency }: Customer): Promise<CreditPack[]> {
  return findRows(
    ctx,
    creditPacks,
    isNull(creditPacks.archivedAt),
    currency ? eq(creditPacks.currency, currency) : undefined,
  );
}

export function assertOnSale(pack: CreditPack, customer: Customer): void {
  if (pack.archivedAt) throw invalidState(`${pack.name} is no longer sold.`, 'Choose another pack.');
  assertCurrency(customer, pack.currency);
}

export function packSale(
  { name, amount: price, currency, feature, taxClass }: CreditPack,
  packs: number,
): Sale {
  const [quantity, unitAmount, amount] = [
    String(packs),
    String(price),
    roundAmount(Decimal(price).times(packs)),
  ];
  const steps = [{ kind: 'units' as const, quantity, unit_amount: unitAmount, amount: String(amount) }];
  return {
    currency,
    lines: [{ type: 'one_off', description: name, quantity, unitAmount, amount, steps, feature, taxClass }],
  };
}

/** Grants what a pack's invoice bought, once it is paid and only once. */
export async function grantPaidPack(ctx: TransactionContext, invoice: Invoice): Promise<void> {
  // An invoice that credit notes have cleared counts as paid, but bought nothing.
  if (
    invoice.reason !== 'credit_pack' ||
    invoice.status !== 'paid' ||
    invoice.amountCredited >= Math.max(invoice.total, 1)
  )
    return;
  const purchase = await findRow(
    ctx,
    packPurchases,
    eq(packPurchases.invoiceId, invoice.id),
    isNull(packPurchases.grantId),
  );
  if (!purchase) return;
  const { customerId, feature, value, expiresInDays } = purchase;
  const { timezone } = await ownerOf(ctx, purchase);
  const expiresAt = expiresInDays === null ? null : addCalendar(ctx.now, expiresInDays, 'day', timezone);
  const grant = await addGrant(ctx, {
    customerId,
    feature,
    value,
    expiresAt,
    source: 'bought',
    reason: purchase.name,
  });
  await updateRow(ctx, packPurchases, purchase.id, { grantId: grant.id });
}

/** Invoices packs to a locked customer. Their units come once the invoice is paid. */
export async function sellPack(
  ctx: TransactionContext,
  customer: Customer,
  pack: CreditPack,
  packs: number,
): Promise<Invoice> {
  assertOnSale(pack, customer);
  const terms = { reason: 'credit_pack', collection: 'automatic', provisional: true } as const;
  const invoice = await issueInvoice(ctx, customer, packSale(pack, packs), terms);
  const { name, feature, expiresInDays } = pack;
  const value = Decimal(pack.value).times(packs).toString();
  await insertRow(ctx, packPurchases, {
    ...newRow(ctx, 'pur'),
    customerId: customer.id,
    invoiceId: invoice.id,
    name,
    feature,
    value,
    expiresInDays,
  });
  await grantPaidPack(ctx, invoice);
  return invoice;
}
