import { factsOf } from '@/lib/core/wording';
import { transferFacts } from '@/lib/documents/transfer';
import type { InvoiceView } from '@/lib/invoices/schemas';
import { invoiceTable, type ListedInvoice } from './invoice-table';
import { compose, type CustomerEmail, type Writer } from './compose';

export type InvoiceFacts = Pick<
  InvoiceView,
  | 'id'
  | 'number'
  | 'currency'
  | 'total'
  | 'amount_due'
  | 'amount_due_now'
  | 'due_at'
  | 'next_collection_at'
  | 'payment_url'
  | 'purchase_order'
  | 'transfer_reference'
  | 'security_answer'
>;

function valuesOf({ money, date }: Writer, invoice: InvoiceFacts): Record<string, string> {
  const { number, currency, due_at: dueAt, next_collection_at: retryAt } = invoice;
  return {
    number: number ?? '',
    amount: money(invoice.amount_due_now, currency),
    date: dueAt ? date(dueAt) : '',
    retryDate: retryAt ? date(retryAt) : '',
  };
}

const pdfOf = ({ id }: InvoiceFacts): CustomerEmail['attachment'] => ({ type: 'invoice', id });

export type RequestKind = 'invoice_issued' | 'payment_link' | 'overdue_reminder';

/** Asks for what is due, with every way to pay it. */
export function requestPayment(writer: Writer, kind: RequestKind, invoice: InvoiceFacts): CustomerEmail {
  const { t, money, locale, seller } = writer;
  const { currency, total, amount_due: due, amount_due_now: dueNow } = invoice;
  const transfer = transferFacts(locale, invoice, seller);
  const facts = factsOf(t, {
    'fact.total': total !== dueNow && money(total, currency),
    'fact.stillDue': due !== dueNow && due !== total && money(due, currency),
    'fact.purchaseOrder': invoice.purchase_order,
  });
  return compose(writer, kind, {
    values: valuesOf(writer, invoice),
    more: [transfer.length > 0 && 'orTransfer'],
    facts: [...facts, ...transfer],
    action: { key: 'pay', url: invoice.payment_url },
    attachment: pdfOf(invoice),
  });
}

/** A merchant of record sends the invoice once it is paid, so this has no number or document of ours. */
export function requestPaymentToMerchant(
  writer: Writer,
  kind: RequestKind,
  invoice: InvoiceFacts,
  merchant: string,
): CustomerEmail {
  return compose(writer, kind, {
    wording: 'pay_merchant',
    values: { ...valuesOf(writer, invoice), merchant },
    action: { key: 'pay', url: invoice.payment_url },
  });
}

export function invoiceIssued(writer: Writer, invoice: InvoiceFacts): CustomerEmail {
  if (invoice.amount_due > 0) return requestPayment(writer, 'invoice_issued', invoice);
  return compose(writer, 'invoice_issued', {
    wording: 'invoice_settled',
    values: { ...valuesOf(writer, invoice), amount: writer.money(invoice.total, invoice.currency) },
    action: { key: 'viewInvoice', url: invoice.payment_url },
    attachment: pdfOf(invoice),
  });
}

export function paymentInstructions(writer: Writer, invoice: InvoiceFacts, amount: number): CustomerEmail {
  return compose(writer, 'payment_instructions', {
    values: { ...valuesOf(writer, invoice), amount: writer.money(amount, invoice.currency) },
    facts: transferFacts(writer.locale, invoice, writer.seller),
    action: { key: 'viewInvoice', url: invoice.payment_url },
  });
}

export function paymentFailed(writer: Writer, invoice: InvoiceFacts): CustomerEmail {
  return compose(writer, 'payment_failed', {
    values: valuesOf(writer, invoice),
    more: [invoice.next_collection_at ? 'payment_failed.retry' : 'payment_failed.last'],
    action: { key: 'pay', url: invoice.payment_url },
  });
}

export function actionRequired(writer: Writer, invoice: InvoiceFacts): CustomerEmail {
  return compose(writer, 'action_required', {
    values: valuesOf(writer, invoice),
    action: { key: 'confirm', url: invoice.payment_url },
  });
}

interface Received {
  amount: number;
  excess: number;
  at: string;
  card: string | null;
}

export function receipt(
  writer: Writer,
  invoice: InvoiceFacts & ListedInvoice,
  { amount, excess, at, card }: Received,
): CustomerEmail {
  const { t, money, date } = writer;
  const { currency, amount_due: due } = invoice;
  return compose(writer, 'receipt', {
    values: { ...valuesOf(writer, invoice), amount: money(amount, currency) },
    table: invoiceTable(writer.documents, invoice),
    facts: factsOf(t, {
      'fact.paidOn': date(at),
      'fact.method': card,
      'fact.toBalance': excess > 0 && money(excess, currency),
      'fact.stillDue': due > 0 && money(due, currency),
    }),
    action: { key: 'viewInvoice', url: invoice.payment_url },
    attachment: pdfOf(invoice),
  });
}

export function refund(
  writer: Writer,
  invoice: InvoiceFacts,
  amount: number,
  creditNoteId: string | null,
): CustomerEmail {
  return compose(writer, 'refund', {
    values: { ...valuesOf(writer, invoice), amount: writer.money(amount, invoice.currency) },
    action: { key: 'viewInvoice', url: invoice.payment_url },
    attachment: creditNoteId ? { type: 'credit_note', id: creditNoteId } : undefined,
  });
}
