import type { Customer } from '@/db/schema/customers';
import type { Invoice } from '@/db/schema/invoices';
import type { Seller } from '@/db/schema/sellers';
import type { Tax } from '@/lib/core/fields';
import type { Context } from '@/lib/operation/context';

export interface TaxTreatment {
  /** Why no tax is charged, where the invoice must say so. */
  note: Invoice['taxNote'];
  ratesFor(taxClass: string | null): Tax[];
}

/** How a sale from this seller to this customer is taxed. */
export async function resolveTaxes(_ctx: Context, customer: Customer, seller: Seller): Promise<TaxTreatment> {
  if (customer.taxExempt) return { note: 'exempt', ratesFor: () => [] };
  return { note: null, ratesFor: () => customer.taxes ?? seller.defaultTaxes };
}
