import type { BankLine } from '@/db/schema/reconciliation';
import type { Account } from '@/lib/ledger/accounts';
import { postEntry } from '@/lib/ledger/post';
import type { TransactionContext } from '@/lib/operation/context';

/** The others follow from invoices, payments and payouts, and would no longer agree with them. */
export const POSTING_ACCOUNTS = [
  'bank_fees',
  'provider_fees',
  'other_expenses',
  'other_income',
  'suspense',
] as const satisfies Account[];

/** Money in is positive. The opposite amount undoes it. */
export async function postToAccount(
  ctx: TransactionContext,
  line: BankLine,
  { account, amount, description }: { account: string; amount: number; description: string },
): Promise<void> {
  await postEntry(ctx, {
    customerId: null,
    causeId: line.id,
    description,
    currency: line.currency,
    debit: { cash: amount },
    credit: { [account]: amount },
  });
}
