import type { Customer } from '@/db/schema/customers';
import type { Invoice, InvoiceLine } from '@/db/schema/invoices';
import type { Seller } from '@/db/schema/sellers';
import { computeTotals } from '@/lib/billing/totals';
import type { Tax } from '@/lib/core/fields';
import type { Discount, DraftLine, TaxRounding } from '@/lib/core/lines';
import type { Context } from '@/lib/operation/context';
import { readSettings } from '@/lib/operation/settings';
import { resolveTaxes } from '@/lib/tax/resolve';
import { invoiceSettings } from './settings';

export interface BillableLine extends DraftLine {
  /** True unless it says otherwise. */
  discountable?: boolean;
  taxOverride?: Tax[] | null;
}

/** What is being sold, before discount and tax. */
export interface Sale {
  currency: string;
  lines: BillableLine[];
  discount?: Discount | null;
  taxRounding?: TaxRounding;
}

export type PricedLine = Omit<InvoiceLine, 'environmentId' | 'invoiceId'>;

export interface PricedInvoice extends Pick<
  Invoice,
  | 'currency'
  | 'discount'
  | 'taxRounding'
  | 'taxNote'
  | 'taxes'
  | 'subtotal'
  | 'discountTotal'
  | 'tax'
  | 'total'
> {
  lines: PricedLine[];
}

/** The one place where a sale becomes totals, for previews and real invoices alike. */
export async function priceSale(
  ctx: Context,
  customer: Customer,
  seller: Seller,
  sale: Sale,
): Promise<PricedInvoice> {
  const treatment = await resolveTaxes(ctx, customer, seller);
  const taxRounding = sale.taxRounding ?? readSettings(ctx, invoiceSettings).tax_rounding;
  const discount = sale.discount ?? null;
  const taxable = sale.lines.map((line) => ({
    ...line,
    discountable: line.discountable ?? true,
    rates: line.taxOverride ?? line.taxRates ?? treatment.ratesFor(line.taxClass ?? null),
  }));
  const { lines, ...totals } = computeTotals(taxable, discount, taxRounding);
  return {
    ...totals,
    currency: sale.currency,
    discount,
    taxRounding,
    taxNote: totals.tax === 0 ? treatment.note : null,
    lines: lines.map((line, position) => ({
      position,
      type: line.type,
      description: line.description,
      quantity: line.quantity,
      unitAmount: line.unitAmount ?? null,
      amount: line.amount,
      discountable: line.discountable,
      discount: line.discount,
      taxOverride: line.taxOverride ?? null,
      taxClass: line.taxClass ?? null,
      taxes: line.taxes,
      periodStart: line.period ? new Date(line.period.start) : null,
      periodEnd: line.period ? new Date(line.period.end) : null,
      planKey: line.plan?.key ?? null,
      planVersionId: line.plan?.versionId ?? null,
      feature: line.feature ?? null,
      steps: line.steps,
      charge: line.charge ?? null,
    })),
  };
}

/** A stored line as it was before pricing, so that a draft can be priced again. */
export function toBillableLine(line: PricedLine): BillableLine {
  const { periodStart, periodEnd, planKey, planVersionId } = line;
  return {
    ...line,
    unitAmount: line.unitAmount ?? undefined,
    feature: line.feature ?? undefined,
    period:
      periodStart && periodEnd
        ? { start: periodStart.toISOString(), end: periodEnd.toISOString() }
        : undefined,
    plan: planKey && planVersionId ? { key: planKey, versionId: planVersionId } : undefined,
  };
}
