import { gt, ne, sql } from 'drizzle-orm';
import { type Invoice, invoices } from '@/db/schema/invoices';
import { computeTotals } from '@/lib/billing/totals';
import { checkBySql } from '@/lib/ledger/verify';
import type { BooksCheck } from '@/lib/operation/module';
import { visible } from '@/lib/operation/rows';
import { linesOf } from './find';
import type { PricedLine } from './price';

const PAGE_SIZE = 500;

function totalsProblems(invoice: Invoice, lines: PricedLine[]): string[] {
  const taxable = lines.map((line) => ({
    ...line,
    rates: line.taxes,
    ownDiscount: line.charge ? line.discount : undefined,
  }));
  const derived = computeTotals(taxable, invoice.discount, invoice.taxRounding);
  return (['subtotal', 'discountTotal', 'tax', 'total'] as const)
    .filter((field) => derived[field] !== invoice[field])
    .map(
      (field) =>
        `Invoice ${invoice.number} has ${field} ${invoice[field]}, but its lines give ${derived[field]}.`,
    );
}

const totalsFollowFromLines: BooksCheck = async (ctx) => {
  const problems: string[] = [];
  for (let after: string | undefined = ''; after !== undefined;) {
    const page: Invoice[] = await ctx.db
      .select()
      .from(invoices)
      .where(visible(ctx, invoices, ne(invoices.status, 'draft'), gt(invoices.id, after)))
      .orderBy(invoices.id)
      .limit(PAGE_SIZE);
    const lines = await linesOf(ctx, ...page);
    for (const invoice of page) {
      const own = lines.filter((line) => line.invoiceId === invoice.id);
      problems.push(...totalsProblems(invoice, own));
    }
    after = page[PAGE_SIZE - 1]?.id;
  }
  return problems;
};

const numbersHaveNoGaps = checkBySql(
  (environmentId) => sql`
    with issued as (
      select seller_id, 'invoice' as kind, sequence from invoices
      where environment_id = ${environmentId} and sequence is not null
      union all
      select seller_id, 'credit_note', sequence from credit_notes where environment_id = ${environmentId}
    )
    select format('The %s series of seller %s stands at %s, but %s were issued.', kind, seller_id, last_number,
      count(sequence)) as problem
    from number_series left join issued using (seller_id, kind)
    where environment_id = ${environmentId}
    group by seller_id, kind, last_number having count(sequence) <> last_number or max(sequence) <> last_number`,
);

const creditsMatchNotes = checkBySql(
  (environmentId) => sql`
    select format('Invoice %s does not agree with its credit notes.', invoice.number) as problem
    from invoices invoice
    left join credit_notes note on note.environment_id = invoice.environment_id and note.invoice_id = invoice.id
    where invoice.environment_id = ${environmentId}
    group by invoice.environment_id, invoice.id
    having invoice.amount_credited <> coalesce(sum(note.total), 0)
      or invoice.credited_against_due <> coalesce(sum(note.against_due), 0)
      or invoice.amount_refunded <> coalesce(sum(note.amount_refunded), 0)
      or coalesce(sum(note.tax), 0) > greatest(invoice.tax, 0)`,
);

const statusMatchesAmountDue = checkBySql(
  (environmentId) => sql`
    select format('Invoice %s is %s with %s due.', number, status, amount_due) as problem
    from invoices
    where environment_id = ${environmentId} and status <> 'draft' and (status in ('paid', 'void')) <> (amount_due = 0)`,
);

const revenueMatchesLedger = checkBySql(
  (environmentId) => sql`
    with compared as (
      select currency, total - tax as revenue, tax from invoices
      where environment_id = ${environmentId} and status not in ('draft', 'void')
      union all
      -- An imported invoice was revenue and tax in the system that issued it.
      select currency, tax - total, -tax from invoices where environment_id = ${environmentId} and reason = 'import'
      union all
      select note.currency, note.tax - note.total, -note.tax from credit_notes note
      join invoices invoice on invoice.environment_id = note.environment_id and invoice.id = note.invoice_id
      where note.environment_id = ${environmentId} and invoice.status <> 'void'
      union all
      select currency, case account when 'revenue' then amount else 0 end,
        case account when 'tax_payable' then amount else 0 end
      from journal_lines where environment_id = ${environmentId} and account in ('revenue', 'tax_payable')
    )
    select format('In %s, invoices and credit notes differ from the ledger by %s of revenue and %s of tax.',
      currency, sum(revenue), sum(tax)) as problem
    from compared group by currency having sum(revenue) <> 0 or sum(tax) <> 0`,
);

export const invoiceChecks: BooksCheck[] = [
  totalsFollowFromLines,
  numbersHaveNoGaps,
  creditsMatchNotes,
  statusMatchesAmountDue,
  revenueMatchesLedger,
];
