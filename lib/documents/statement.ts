import { and, eq, gte, inArray, lt, type SQL, sql } from 'drizzle-orm';
import type { Customer } from '@/db/schema/customers';
import { creditNotes, invoices } from '@/db/schema/invoices';
import { journalEntries, journalLines } from '@/db/schema/ledger';
import { payments } from '@/db/schema/payments';
import { addCalendar } from '@/lib/billing/periods';
import { AppError, invalidRequest } from '@/lib/core/errors';
import { sumAmounts } from '@/lib/core/money';
import { toIso } from '@/lib/core/time';
import { presentOwner } from '@/lib/customers/schemas';
import type { Account } from '@/lib/ledger/accounts';
import type { Context } from '@/lib/operation/context';
import { rowsById, visible } from '@/lib/operation/rows';
import type { StatementEntry, StatementPeriod, StatementView } from './schemas';

const MAX_ENTRIES = 2000;

/** Together, what a customer owes. A write-off or a carried amount moves between them, and so does not show. */
const CUSTOMER_ACCOUNTS: Account[] = ['receivable', 'bad_debt', 'carried_forward', 'customer_credit'];

interface Movement {
  causeId: string;
  at: Date;
  amount: number;
}

const owedSum = (): SQL<number> =>
  sql`coalesce(sum(${journalLines.amount}) filter (where ${inArray(journalLines.account, CUSTOMER_ACCOUNTS)}), 0)`.mapWith(
    Number,
  );

const linesOfEntry = and(
  eq(journalLines.environmentId, journalEntries.environmentId),
  eq(journalLines.entryId, journalEntries.id),
);

async function balanceBefore(ctx: Context, customer: Customer, instant: Date): Promise<number> {
  const [row] = await ctx.db
    .select({ amount: owedSum() })
    .from(journalEntries)
    .innerJoin(journalLines, linesOfEntry)
    .where(
      visible(
        ctx,
        journalEntries,
        eq(journalEntries.customerId, customer.id),
        lt(journalEntries.createdAt, instant),
      ),
    );
  return row?.amount ?? 0;
}

function movementsOf(
  ctx: Context,
  customer: Customer,
  from: Date,
  to: Date | undefined,
): Promise<Movement[]> {
  const { id, causeId, createdAt, customerId } = journalEntries;
  return ctx.db
    .select({ causeId, at: createdAt, amount: owedSum() })
    .from(journalEntries)
    .innerJoin(journalLines, linesOfEntry)
    .where(
      visible(
        ctx,
        journalEntries,
        eq(customerId, customer.id),
        gte(createdAt, from),
        to && lt(createdAt, to),
      ),
    )
    .groupBy(id, causeId, createdAt)
    .orderBy(createdAt, id)
    .limit(MAX_ENTRIES + 1);
}

async function entriesOf(ctx: Context, movements: Movement[]): Promise<Omit<StatementEntry, 'balance'>[]> {
  const causes = (prefix: string): string[] =>
    movements.map(({ causeId }) => causeId).filter((id) => id.startsWith(`${prefix}_`));
  const notes = await rowsById(ctx, creditNotes, causes('cn'));
  const paid = await rowsById(ctx, payments, causes('pay'));
  const issued = await rowsById(ctx, invoices, [
    ...causes('inv'),
    ...[...paid.values()].map(({ invoiceId }) => invoiceId),
  ]);

  return movements.flatMap(({ causeId, at, amount }): Omit<StatementEntry, 'balance'>[] => {
    const entry = { object: causeId, at: toIso(at), amount };
    const note = notes.get(causeId);
    if (note) {
      // In the ledger a refunded credit note cancels itself out. A reader expects to see both halves.
      const { number, amountRefunded: refunded } = note;
      return [
        { ...entry, type: 'credit_note', number, amount: amount - refunded },
        { ...entry, type: 'refund', number, amount: refunded },
      ];
    }
    const payment = paid.get(causeId);
    const invoice = issued.get(payment?.invoiceId ?? causeId);
    // A payment that adds to what is owed is one that was reversed.
    if (payment)
      return [{ ...entry, type: amount > 0 ? 'adjustment' : 'payment', number: invoice?.number ?? null }];
    if (invoice) return [{ ...entry, type: amount < 0 ? 'void' : 'invoice', number: invoice.number }];
    return [{ ...entry, type: causeId.startsWith('re_') ? 'refund' : 'adjustment', number: null }];
  });
}

/** A customer's account over a period, read from the ledger. */
export async function loadStatement(
  ctx: Context,
  customer: Customer,
  period: StatementPeriod,
): Promise<StatementView> {
  const to = period.to ?? ctx.now;
  const from = period.from ?? addCalendar(to, -1, 'year', customer.timezone);
  if (from > to)
    throw invalidRequest('from', 'from is after the end of the statement.', 'Give a from that is before to.');
  const movements = await movementsOf(ctx, customer, from, period.to);
  if (movements.length > MAX_ENTRIES) {
    throw new AppError('too_large', `A statement holds at most ${MAX_ENTRIES} entries.`, {
      param: 'from',
      fix: 'Choose a shorter period.',
    });
  }

  const opening = await balanceBefore(ctx, customer, from);
  const entries: StatementEntry[] = [];
  let balance = opening;
  for (const entry of await entriesOf(ctx, movements)) {
    balance = sumAmounts([balance, entry.amount]);
    if (entry.amount !== 0) entries.push({ ...entry, balance });
  }
  return {
    ...presentOwner(customer),
    currency: customer.currency,
    from: toIso(from),
    to: toIso(to),
    opening_balance: opening,
    entries,
    closing_balance: balance,
  };
}
