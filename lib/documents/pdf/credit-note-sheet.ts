import { factsOf, wordingFor } from '@/lib/core/wording';
import type { CreditNoteView, InvoiceView } from '@/lib/invoices/schemas';
import { lineDescription } from '../line-text';
import type { Sheet } from './sheet';
import { type Letterhead, letterheadOf, nonZeroTotals, taxTotals, textSection } from './sheet-parts';

export interface CreditNoteDocument extends Letterhead {
  note: CreditNoteView;
  invoice: InvoiceView;
}

export function creditNoteSheet(document: CreditNoteDocument): Sheet {
  const { note, invoice } = document;
  const words = wordingFor(document.reader, 'documents');
  const { t, date } = words;
  const money = (amount: number): string => words.money(amount, note.currency);
  const invoiced = new Map(invoice.lines.map((line) => [line.position, line]));
  const destinations = {
    againstDue: note.against_due,
    toBalance: note.to_balance,
    refunded: note.amount_refunded,
  };
  return {
    ...letterheadOf(words, document),
    title: t('creditNote'),
    reference: `${t('creditNote')} ${note.number}`,
    facts: factsOf(t, {
      creditNoteNumber: note.number,
      issueDate: date(note.created_at),
      creditedInvoice: invoice.number,
      invoiceDate: invoice.issued_at && date(invoice.issued_at),
      reason: t(`creditReason.${note.reason}`),
    }),
    headline: t('headline.credited', { amount: money(note.total) }),
    table: {
      headers: [t('description'), t('amount')],
      rows: note.lines.map(({ line, description, amount }) => {
        const { type = 'one_off', feature = null } = invoiced.get(line) ?? {};
        return { cells: [lineDescription(words, { type, description, feature }), money(amount)] };
      }),
    },
    totals: [
      { label: t('subtotal'), value: money(note.subtotal) },
      ...taxTotals(words, note.taxes, note.currency),
      { label: t('totalCredit', { currency: note.currency }), value: money(note.total), strong: true },
      ...nonZeroTotals(words, destinations, note.currency),
    ],
    sections: [
      ...textSection(
        invoice.merchant_of_record && t('record.note', { name: invoice.merchant_of_record.name }),
      ),
      ...textSection(invoice.tax_note && t(`taxNote.${invoice.tax_note}`)),
      ...textSection(note.memo, t('notes')),
      ...textSection(document.footer),
    ],
  };
}
