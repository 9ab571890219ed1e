import { sumTaxes } from '@/lib/billing/totals';
import { type Fact, factsOf, type Wording, wordingFor } from '@/lib/core/wording';
import type { InvoiceView, LineView } from '@/lib/invoices/schemas';
import { describeDiscount, lineDescription } from '../line-text';
import { describeSteps } from '../step-text';
import type { Sheet, SheetRow, SheetSection, SheetTable, SheetTotal } from './sheet';
import { type Letterhead, letterheadOf, nonZeroTotals, taxTotals, textSection } from './sheet-parts';

export interface InvoiceDocument extends Letterhead {
  invoice: InvoiceView;
  payments: { amount: number; refunded: number; at: string; card: string | null }[];
  transfer: Fact[];
}

/** A written-off invoice is still owed, and reads to its buyer like an open one. */
const isOwed = ({ status }: InvoiceView): boolean => status === 'open' || status === 'uncollectible';

function stampOf({ t }: Wording, { status, overdue }: InvoiceView): Sheet['stamp'] {
  if (status === 'draft') return { text: t('stamp.draft'), tone: 'neutral' };
  if (status === 'paid') return { text: t('stamp.paid'), tone: 'good' };
  if (status === 'void') return { text: t('stamp.void'), tone: 'bad' };
  return overdue || status === 'uncollectible' ? { text: t('stamp.overdue'), tone: 'bad' } : undefined;
}

function headlineOf({ t, money, date }: Wording, invoice: InvoiceView): string {
  const { currency, status, due_at: dueAt, paid_at: paidAt } = invoice;
  if (status === 'void') return t('headline.void');
  if (isOwed(invoice) && dueAt)
    return t('headline.due', { amount: money(invoice.amount_due_now, currency), date: date(dueAt) });
  if (status === 'draft') return t('headline.draft');
  if (paidAt && invoice.amount_paid > 0)
    return t('headline.paid', { amount: money(invoice.amount_paid, currency), date: date(paidAt) });
  return t('headline.settled');
}

function rowOf(words: Wording, line: LineView, invoice: InvoiceView, showsTax: boolean): SheetRow {
  const { currency } = invoice;
  const { money, number, period, percent } = words;
  const taxCell = (text: string): string[] => (showsTax ? [text] : []);
  // Quantity times unit price needs no explaining.
  const isPlain = line.steps.length === 1 && line.steps[0]?.kind === 'units' && line.unit_amount !== null;
  const steps = isPlain ? [] : describeSteps(words, line, currency);
  const discount = describeDiscount(words, line, invoice);
  return {
    cells: [
      lineDescription(words, line),
      number(line.quantity),
      line.unit_amount === null || steps.length > 0 ? '' : money(line.unit_amount, currency),
      ...taxCell(line.taxes.map((tax) => percent(tax.percent)).join(' + ')),
      money(line.amount, currency),
    ],
    details: [
      ...(line.period_start && line.period_end ? [[period(line.period_start, line.period_end)]] : []),
      ...steps.map((step) => [
        step.text,
        step.quantity ?? '',
        step.unitAmount ?? '',
        ...taxCell(''),
        step.amount ?? '',
      ]),
      ...(discount ? [[discount.label, '', '', ...taxCell(''), discount.value]] : []),
    ],
  };
}

function tableOf(words: Wording, invoice: InvoiceView): SheetTable {
  const showsTax = invoice.taxes.length > 0;
  const headers = ['description', 'quantity', 'unitPrice', ...(showsTax ? ['tax'] : []), 'amount'];
  return {
    headers: headers.map((key) => words.t(key)),
    rows: invoice.lines.map((line) => rowOf(words, line, invoice, showsTax)),
  };
}

function totalsOf(words: Wording, invoice: InvoiceView): SheetTotal[] {
  const { t } = words;
  const { currency, total } = invoice;
  const money = (amount: number): string => words.money(amount, currency);
  const showsNet =
    invoice.taxes.length > 0 && (invoice.discount_total !== 0 || sumTaxes(invoice.taxes, 'inclusive') !== 0);
  const sums: SheetTotal[] = [
    { label: t('subtotal'), value: money(invoice.subtotal) },
    ...(invoice.discount_total === 0
      ? []
      : [{ label: t('totalDiscount'), value: money(-invoice.discount_total) }]),
    ...(showsNet ? [{ label: t('net'), value: money(total - invoice.tax) }] : []),
    ...taxTotals(words, invoice.taxes, currency),
    { label: t('total', { currency }), value: money(total), strong: true },
  ];
  if (invoice.status === 'draft' || invoice.status === 'void') return sums;

  const owedBeforeCreditNotes =
    total + invoice.carried_in - invoice.carried_out - invoice.credit_applied - invoice.amount_paid;
  const settlement = {
    carriedIn: invoice.carried_in,
    creditApplied: -invoice.credit_applied,
    creditNotes: invoice.amount_due - owedBeforeCreditNotes,
    amountPaid: -invoice.amount_paid,
    carriedOut: -invoice.carried_out,
  };
  return [
    ...sums,
    ...nonZeroTotals(words, settlement, currency),
    { label: t('amountDue'), value: money(invoice.amount_due), strong: true },
  ];
}

function paymentSections(
  { t, money, date }: Wording,
  { invoice, payments }: InvoiceDocument,
): SheetSection[] {
  const rows = payments.map(({ amount, refunded, at, card }) => ({
    cells: [card ?? t('entry.payment'), date(at), money(amount, invoice.currency)],
    details: refunded > 0 ? [[t('refunded'), '', money(-refunded, invoice.currency)]] : [],
  }));
  return rows.length > 0 ? [{ table: { headers: [t('payments'), t('date'), t('amount')], rows } }] : [];
}

function instalmentSections(
  { t, money, date }: Wording,
  { instalments, currency }: InvoiceView,
): SheetSection[] {
  const rows = instalments.map(({ number, status, amount, amount_due: due, due_at: dueAt }) => ({
    cells: [
      t('instalment.name', { number, count: instalments.length }),
      date(dueAt),
      t(`instalment.${status}`),
      money(amount, currency),
    ],
    details: due > 0 && due < amount ? [[t('amountDue'), '', '', money(due, currency)]] : [],
  }));
  const headers = [t('instalment.title'), t('dueDate'), t('instalment.status'), t('amount')];
  return rows.length > 0 ? [{ table: { headers, rows } }] : [];
}

function howToPay({ t }: Wording, { invoice, transfer }: InvoiceDocument): SheetSection[] {
  if (!isOwed(invoice)) return [];
  return [
    ...(invoice.payment_url ? [{ title: t('payOnline'), link: invoice.payment_url }] : []),
    ...(transfer.length > 0 ? [{ title: t('payByTransfer'), facts: transfer }] : []),
  ];
}

export function invoiceSheet(document: InvoiceDocument): Sheet {
  const { invoice } = document;
  const words = wordingFor(document.reader, 'documents');
  const { t, date } = words;
  const merchant = invoice.merchant_of_record;
  const title = t(merchant ? 'record.title' : 'invoice');
  return {
    ...letterheadOf(words, document),
    title,
    reference: `${title} ${invoice.number ?? `(${t('stamp.draft')})`}`,
    stamp: stampOf(words, invoice),
    facts: factsOf(t, {
      'record.number': merchant && invoice.number,
      invoiceNumber: merchant
        ? merchant.invoice_number && `${merchant.invoice_number} (${merchant.name})`
        : invoice.number,
      issueDate: invoice.issued_at && date(invoice.issued_at),
      dueDate: invoice.due_at && date(invoice.due_at),
      voidDate: invoice.voided_at && date(invoice.voided_at),
      purchaseOrder: invoice.purchase_order,
    }),
    headline: headlineOf(words, invoice),
    table: tableOf(words, invoice),
    totals: totalsOf(words, invoice),
    sections: [
      ...textSection(merchant && t('record.note', { name: merchant.name })),
      ...textSection(invoice.tax_note && t(`taxNote.${invoice.tax_note}`)),
      ...instalmentSections(words, invoice),
      ...paymentSections(words, document),
      ...howToPay(words, document),
      ...textSection(invoice.notes, t('notes')),
      ...textSection(document.footer),
    ],
  };
}
