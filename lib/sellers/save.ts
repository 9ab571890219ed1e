import { type Seller, sellers } from '@/db/schema/sellers';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { insertRow, newRow, updateRow } from '@/lib/operation/rows';
import { raiseRevision } from '@/lib/operation/settings';
import { sellerCreated, sellerUpdated } from './events';
import { requireSeller } from './find';
import { requireFreePrefixes } from './prefixes';
import { presentSeller, type SellerInput, type SellerView } from './schemas';

export function toColumns(input: Partial<SellerInput>): Partial<Seller> {
  return {
    name: input.name,
    legalName: input.legal_name,
    email: input.email,
    website: input.website,
    address: input.address,
    taxIds: input.tax_ids,
    defaultTaxes: input.default_taxes,
    bankDetails: input.bank_details,
    invoicePrefix: input.invoice_prefix,
    creditNotePrefix: input.credit_note_prefix,
    invoiceFooter: input.invoice_footer,
    brandColor: input.brand_color,
    logo: input.logo,
    metadata: input.metadata,
  };
}

/** Raising the revision holds the environment's row, so changes to its sellers take turns. */
export async function lockSeller(ctx: TransactionContext, id: string): Promise<Seller> {
  await raiseRevision(ctx);
  return requireSeller(ctx, id);
}

export async function insertSeller(ctx: TransactionContext, input: SellerInput): Promise<SellerView> {
  await raiseRevision(ctx);
  const values = {
    ...toColumns(input),
    ...newRow(ctx, 'sel'),
    name: input.name,
    invoicePrefix: input.invoice_prefix,
    creditNotePrefix: input.credit_note_prefix,
  };
  await requireFreePrefixes(ctx, values);
  const created = presentSeller(await insertRow(ctx, sellers, values));
  await emit(ctx, sellerCreated, created, null);
  return created;
}

export async function editSeller(
  ctx: TransactionContext,
  seller: Seller,
  changes: Partial<Seller>,
): Promise<SellerView> {
  const { invoicePrefix = seller.invoicePrefix, creditNotePrefix = seller.creditNotePrefix } = changes;
  await requireFreePrefixes(ctx, { id: seller.id, invoicePrefix, creditNotePrefix }, seller);
  const updated = presentSeller(await updateRow(ctx, sellers, seller.id, changes));
  await emit(ctx, sellerUpdated, updated, null);
  return updated;
}
