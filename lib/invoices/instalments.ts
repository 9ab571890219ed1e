// Only the plan is stored. What is paid of each part follows from the invoice's amount due: earliest first.
import type { Instalment, Invoice } from '@/db/schema/invoices';
import { sumAmounts } from '@/lib/core/money';
import type { InstalmentView } from './schemas';

type Split = Pick<Invoice, 'instalments' | 'amountDue'>;

export interface StandingInstalment extends Instalment {
  number: number;
  amountDue: number;
}

export function standingInstalments({ instalments, amountDue }: Split): StandingInstalment[] {
  const owed = (part: Instalment): number => (part.outcome ? 0 : part.amount);
  return instalments.map((part, index) => {
    const owedLater = sumAmounts(instalments.slice(index + 1).map(owed));
    return {
      ...part,
      number: index + 1,
      amountDue: Math.min(Math.max(amountDue - owedLater, 0), owed(part)),
    };
  });
}

export function unpaidInstalments(invoice: Split): StandingInstalment[] {
  return standingInstalments(invoice).filter((part) => part.amountDue > 0);
}

/** What to ask for today: all that is due, or of instalments those that are overdue, else the next. */
export function amountDueNow(invoice: Split, now: Date): number {
  const [next, ...later] = unpaidInstalments(invoice);
  if (!next) return invoice.amountDue;
  const alsoLate = later.filter((part) => new Date(part.due_at) <= now);
  return sumAmounts([next, ...alsoLate].map((part) => part.amountDue));
}

type Chasing = Partial<Pick<Invoice, 'dueAt' | 'nextCollectionAt' | 'delinquentSince' | 'dunningEndedAt'>>;

/** A split invoice is due when its earliest unpaid part is, and is no longer chased once it has caught up. */
export function followInstalments(invoice: Split & Pick<Invoice, 'status'>, now: Date): Chasing {
  const [next] = unpaidInstalments(invoice);
  if (!next || invoice.status !== 'open') return {};
  const dueAt = new Date(next.due_at);
  if (dueAt <= now) return { dueAt };
  return { dueAt, nextCollectionAt: dueAt, delinquentSince: null, dunningEndedAt: null };
}

function statusOf(part: StandingInstalment, invoice: Invoice, now: Date): InstalmentView['status'] {
  if (part.outcome) return part.outcome;
  if (invoice.status === 'void') return 'canceled';
  if (part.amountDue === 0) return 'paid';
  return new Date(part.due_at) < now ? 'overdue' : 'scheduled';
}

export function presentInstalments(invoice: Invoice, now: Date): InstalmentView[] {
  return standingInstalments(invoice).map((part) => ({
    number: part.number,
    status: statusOf(part, invoice, now),
    amount: part.amount,
    amount_due: part.amountDue,
    due_date: part.due_date,
    due_at: part.due_at,
  }));
}
