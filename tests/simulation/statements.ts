// A customer's documents and balances, in one form from the model and from the product, so that they can be compared.
import { dueByPart } from './model/instalments';

const iso = (instant) => new Date(instant).toISOString();

const wordsOf = (fields) =>
  Object.entries(fields)
    .map(([name, value]) => `${name}=${value}`)
    .join(' ');

// The rules give an adjustment's net, and not how it is shown as an amount and a discount.
const describeLine = ({ type, amount, discount }) =>
  type === 'usage_adjustment' ? `${type}:${amount - discount}` : `${type}:${amount}/${discount}`;

const linesOf = (lines) => lines.map(describeLine).join(',');

const PERIODLESS = ['incomplete', 'canceled'];

function describeSubscription(status, plan, start, end) {
  return PERIODLESS.includes(status) ? status : `${status} on ${plan} from ${iso(start)} to ${iso(end)}`;
}

function statusOfInvoice({ isVoid, due }) {
  if (isVoid) return 'void';
  return due > 0n ? 'open' : 'paid';
}

export function predictedStatement(account) {
  const { books } = account;
  const positionOf = (invoice) => books.invoices.indexOf(invoice);
  return {
    balances: wordsOf({ credit: books.credit, carried: books.carried }),
    subscriptions: account.subscriptions.map((subscription) => {
      const { choice, period } = subscription;
      return describeSubscription(
        account.statusOf(subscription),
        choice.plan.key,
        period?.start,
        period?.end,
      );
    }),
    invoices: books.invoices.map((invoice) =>
      wordsOf({
        at: iso(invoice.issuedAt),
        status: statusOfInvoice(invoice),
        lines: linesOf(invoice.lines),
        tax: invoice.tax,
        total: invoice.total,
        carriedIn: invoice.carriedIn,
        creditApplied: invoice.creditApplied,
        paid: invoice.paid,
        credited: invoice.credited,
        due: invoice.due,
        parts: dueByPart(invoice),
      }),
    ),
    creditNotes: books.creditNotes.map(({ invoice, total, tax, againstDue, toBalance, refunded }) =>
      wordsOf({ invoice: positionOf(invoice), total, tax, againstDue, toBalance, refunded }),
    ),
    payments: account.payments.map(({ invoice, status, amount, refunded }) =>
      wordsOf({ invoice: positionOf(invoice), status, amount, refunded }),
    ),
  };
}

export async function readRecords(box, customerId) {
  const lists = ['subscriptions', 'invoices', 'credit_notes', 'payments'];
  const [customer, subscriptions, invoices, creditNotes, payments] = await Promise.all([
    box.get(`/customers/${customerId}`),
    ...lists.map((list) => box.all(`/${list}?customer=${customerId}`)),
  ]);
  return { customer, subscriptions, invoices, creditNotes, payments };
}

export function actualStatement({ customer, subscriptions, invoices, creditNotes, payments }) {
  const positionOf = (invoiceId) => invoices.findIndex(({ id }) => id === invoiceId);
  return {
    balances: wordsOf({ credit: customer.credit_balance, carried: customer.carried_balance }),
    subscriptions: subscriptions.map(({ status, plan, current_period_start, current_period_end }) =>
      describeSubscription(status, plan, current_period_start, current_period_end),
    ),
    invoices: invoices.map((invoice) =>
      wordsOf({
        at: invoice.created_at,
        status: invoice.status,
        lines: linesOf(invoice.lines),
        tax: invoice.tax,
        total: invoice.total,
        carriedIn: invoice.carried_in,
        creditApplied: invoice.credit_applied,
        paid: invoice.amount_paid,
        credited: invoice.amount_credited,
        due: invoice.amount_due,
        parts: invoice.instalments.map((part) => part.amount_due),
      }),
    ),
    creditNotes: creditNotes.map(
      ({ invoice, total, tax, against_due, to_balance, amount_refunded: refunded }) =>
        wordsOf({
          invoice: positionOf(invoice),
          total,
          tax,
          againstDue: against_due,
          toBalance: to_balance,
          refunded,
        }),
    ),
    payments: payments.map(({ invoice, status, amount, amount_refunded: refunded }) =>
      wordsOf({ invoice: positionOf(invoice), status, amount, refunded }),
    ),
  };
}

/** Those that have something left. Late usage can bring about a rollover, so each source is listed by itself. */
export function describeGrants(grants) {
  return grants
    .filter(({ left }) => left > 0)
    .sort((first, second) => first.source.localeCompare(second.source))
    .map(({ source, left }) => `${source}:${left}`)
    .join();
}

/** The first entry of each kind that differs. */
export function differences(predicted, actual) {
  return Object.keys(predicted).flatMap((kind) => {
    const [model, product] = [[predicted[kind]].flat(), [actual[kind]].flat()];
    const longer = model.length > product.length ? model : product;
    const index = longer.findIndex((_, position) => model[position] !== product[position]);
    if (index < 0) return [];
    return [
      `${kind}[${index}]\n  model:   ${model[index] ?? 'none'}\n  product: ${product[index] ?? 'none'}`,
    ];
  });
}
