import { sql } from 'drizzle-orm';
import { type Customer, customers } from '@/db/schema/customers';
import type { Invoice } from '@/db/schema/invoices';
import type { Account } from '@/lib/ledger/accounts';
import type { TransactionContext } from '@/lib/operation/context';
import { updateRow } from '@/lib/operation/rows';

/** Moves a locked customer's balances. The caller posts the matching ledger entry. */
export async function moveBalances(
  ctx: TransactionContext,
  customerId: string,
  { credit = 0, carried = 0 }: { credit?: number; carried?: number },
): Promise<void> {
  if (credit === 0 && carried === 0) return;
  await updateRow(ctx, customers, customerId, {
    creditBalance: sql`${customers.creditBalance} + ${credit}`,
    carriedBalance: sql`${customers.carriedBalance} + ${carried}`,
  });
}

/** What issuing an invoice of `total` does with the customer's balances, and what it leaves due. */
export function applyBalances(
  customer: Customer,
  total: number,
): Pick<Invoice, 'carriedIn' | 'creditApplied' | 'amountDue'> {
  const owed = total + customer.carriedBalance;
  const creditApplied = Math.min(owed, customer.creditBalance);
  return { carriedIn: customer.carriedBalance, creditApplied, amountDue: owed - creditApplied };
}

/** Where what is still due on an invoice stands in the ledger. */
export function dueAccount(invoice: Invoice): Account {
  return invoice.status === 'uncollectible' ? 'bad_debt' : 'receivable';
}
