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

/**
 * Decides which taxes a sale bears. Rounding stays with the invoice, so that credits and refunds reverse it
 * exactly. It runs inside the invoice's transaction: a tax service must answer from what a job has fetched.
 */
export interface TaxCalculator {
  treat(ctx: Context, customer: Customer, seller: Seller): Promise<TaxTreatment>;
}
