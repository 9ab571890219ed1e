import type { Customer } from '@/db/schema/customers';
import type { Seller } from '@/db/schema/sellers';
import type { Context } from '@/lib/operation/context';
import type { TaxTreatment } from './calculator';
import { rateTable } from './rate-table';

/** How a sale from this seller to this customer is taxed. What is set on the customer comes first. */
export async function resolveTaxes(ctx: Context, customer: Customer, seller: Seller): Promise<TaxTreatment> {
  const { taxExempt, taxes } = customer;
  if (taxExempt) return { note: 'exempt', ratesFor: () => [] };
  if (taxes) return { note: null, ratesFor: () => taxes };
  return rateTable.treat(ctx, customer, seller);
}
