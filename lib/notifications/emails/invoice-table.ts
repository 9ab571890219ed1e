// An invoice's lines and totals, as an e-mail lists them.
import type { MailRow } from '@/lib/core/mail-content';
import { sumAmounts } from '@/lib/core/money';
import type { Wording } from '@/lib/core/wording';
import { describeDiscount, lineDescription } from '@/lib/documents/line-text';
import { describeTotal, type InvoiceSums } from '@/lib/documents/totals-text';
import type { InvoiceView, LineView } from '@/lib/invoices/schemas';

/** Mail programs cut a long message short. The attached PDF has every line. */
const MOST_LINES = 20;

type ListedLine = Pick<
  LineView,
  'type' | 'description' | 'feature' | 'amount' | 'discount' | 'period_start' | 'period_end'
>;

export interface ListedInvoice extends InvoiceSums, Pick<InvoiceView, 'discount_name'> {
  lines: ListedLine[];
}

function rowOf(words: Wording, line: ListedLine, invoice: ListedInvoice): MailRow {
  const { period_start: start, period_end: end } = line;
  const discount = describeDiscount(words, line, invoice);
  return {
    label: lineDescription(words, line),
    value: words.money(line.amount, invoice.currency),
    details: [
      ...(start && end ? [{ label: words.period(start, end), value: '' }] : []),
      ...(discount ? [discount] : []),
    ],
  };
}

/** The wording's area is `documents`, so that the e-mail and its PDF use the same words. */
export function invoiceTable(words: Wording, invoice: ListedInvoice): MailRow[] {
  const rows = invoice.lines.slice(0, MOST_LINES).map((line) => rowOf(words, line, invoice));
  const rest = invoice.lines.slice(MOST_LINES);
  if (rest.length > 0) {
    const amount = sumAmounts(rest.map((line) => line.amount));
    rows.push({
      label: words.t('moreLines', { count: rest.length }),
      value: words.money(amount, invoice.currency),
    });
  }
  return [...rows, ...describeTotal(words, invoice)];
}
