import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { invoices } from '@/db/schema/invoices';
import { addCalendar } from '@/lib/billing/periods';
import { randomToken } from '@/lib/core/crypto';
import { invalidRequest } from '@/lib/core/errors';
import { instantField, nameField, textField } from '@/lib/core/fields';
import { lockCustomer } from '@/lib/customers/find';
import { fixCurrency } from '@/lib/customers/save';
import { customerReference } from '@/lib/customers/schemas';
import { invoiceFinalized } from '@/lib/invoices/events';
import { insertLines, partiesOf, paymentTermsOf } from '@/lib/invoices/issue';
import { emitInvoiceEvent } from '@/lib/invoices/present';
import { priceSale } from '@/lib/invoices/price';
import { newTransferReference } from '@/lib/invoices/transfer-reference';
import { postEntry } from '@/lib/ledger/post';
import type { TransactionContext } from '@/lib/operation/context';
import { parseInput } from '@/lib/operation/parse-input';
import { findRow, insertRow, newRow } from '@/lib/operation/rows';
import { requireSeller } from '@/lib/sellers/find';
import { CURRENCY_FIELD, CUSTOMER_FIELD, type Importer, oneByOne, type Outcome } from '../importer';
import { fold } from '../table/cells';
import type { Field } from '../table/header';
import type { Row } from '../table/row';

const FIELDS: Field[] = [
  CUSTOMER_FIELD,
  { key: 'number', label: 'Invoice number', required: true, aliases: 'invoice no,invoice,rechnungsnummer' },
  {
    key: 'amount_due',
    label: 'Amount due',
    type: 'number',
    aliases: 'amount remaining,balance due,balance,outstanding,open amount',
  },
  { key: 'total', label: 'Total', type: 'number', aliases: 'amount,betrag' },
  { key: 'amount_paid', label: 'Amount paid', type: 'number', aliases: 'paid' },
  CURRENCY_FIELD,
  {
    key: 'issued_at',
    label: 'Invoice date',
    type: 'date',
    required: true,
    aliases: 'issue date,issued,issued on,date,rechnungsdatum',
  },
  { key: 'due_at', label: 'Due date', type: 'date', aliases: 'due on,fällig am' },
  { key: 'description', label: 'Description', aliases: 'memo' },
  { key: 'status', label: 'Status' },
];

const OWED = ['open', 'unpaid', 'due', 'overdue', 'pastdue', 'sent', 'partiallypaid', 'partlypaid', 'offen'];

const itemSchema = z.object({
  customer: customerReference,
  number: textField(100).min(1),
  currency: z.string(),
  amount_due: z.int().min(1, 'must be above zero, since only open invoices are imported'),
  issued_at: instantField,
  due_at: instantField.optional(),
  description: nameField.optional(),
});

type Item = z.output<typeof itemSchema>;

function read(row: Row): Item {
  const status = row.text('status');
  if (status && !OWED.includes(fold(status))) throw row.refusal('status', 'is not that of an open invoice');
  const currency = row.currency();
  const total = row.money('total', currency);
  const unpaid = total === undefined ? undefined : total - (row.money('amount_paid', currency) ?? 0);
  return parseInput(itemSchema, {
    customer: row.text('customer'),
    number: row.text('number'),
    currency,
    amount_due: row.money('amount_due', currency) ?? unpaid,
    issued_at: row.instant('issued_at'),
    due_at: row.instant('due_at'),
    description: row.text('description'),
  });
}

/** It keeps its own number. Its revenue and tax were reported by the system that issued it, so only the debt is booked. */
async function saveOne(ctx: TransactionContext, item: Item): Promise<Outcome> {
  const { number, currency, amount_due: amount, issued_at: issuedAt } = item;
  const customer = await lockCustomer(ctx, item.customer);
  const existing = await findRow(
    ctx,
    invoices,
    eq(invoices.customerId, customer.id),
    eq(invoices.number, number),
  );
  if (existing?.reason === 'import') return 'skipped';
  if (existing)
    throw invalidRequest('number', `${customer.name} already has an invoice ${number} that was issued here.`);
  if (issuedAt > ctx.now) throw invalidRequest('issued_at', 'issued_at is in the future.');
  await fixCurrency(ctx, customer, currency);

  const seller = await requireSeller(ctx, customer.sellerId);
  const description = item.description ?? number;
  const line = { type: 'one_off' as const, description, quantity: '1', amount, steps: [], taxOverride: [] };
  const { lines, ...totals } = await priceSale(ctx, customer, seller, { currency, lines: [line] });
  const paymentTermsDays = paymentTermsOf(ctx, {});
  const dueAt = item.due_at ?? addCalendar(issuedAt, paymentTermsDays, 'day', customer.timezone);
  const invoice = await insertRow(ctx, invoices, {
    ...newRow(ctx, 'inv'),
    ...totals,
    ...partiesOf(customer, seller),
    customerId: customer.id,
    sellerId: seller.id,
    reason: 'import',
    status: 'open',
    collection: 'invoice',
    number,
    amountDue: amount,
    paymentTermsDays,
    issuedAt,
    dueAt,
    // Chasing one that is overdue already would mail its customer the moment that it is imported.
    nextCollectionAt: dueAt > ctx.now ? dueAt : null,
    linkToken: randomToken(),
    transferReference: newTransferReference(),
  });
  await insertLines(ctx, invoice, lines);
  await postEntry(ctx, {
    customerId: customer.id,
    causeId: invoice.id,
    description: `Invoice ${number} imported`,
    currency,
    debit: { receivable: amount },
    credit: { opening_balances: amount },
  });
  await emitInvoiceEvent(ctx, invoiceFinalized, invoice);
  return 'created';
}

export const invoiceImporter: Importer<Item> = {
  fields: FIELDS,
  read,
  identify: ({ number }) => `number "${number}"`,
  ...oneByOne(saveOne),
};
