import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { journalEntries, journalLines } from '@/db/schema/ledger';
import { AppError } from '@/lib/core/errors';
import { formatMoney, sumAmounts } from '@/lib/core/money';
import { customerUpdated } from '@/lib/customers/events';
import { lockCustomer } from '@/lib/customers/find';
import { fixCurrency } from '@/lib/customers/save';
import { customerReference, presentCustomer } from '@/lib/customers/schemas';
import { moveBalances } from '@/lib/invoices/balance';
import { postEntry } from '@/lib/ledger/post';
import type { Context, TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { parseInput } from '@/lib/operation/parse-input';
import { visible } from '@/lib/operation/rows';
import { CURRENCY_FIELD, CUSTOMER_FIELD, type Importer, oneByOne, type Outcome } from '../importer';

const itemSchema = z.object({
  customer: customerReference,
  currency: z.string(),
  credit_balance: z
    .int()
    .min(0, 'must not be negative: credit is positive here, and what a customer owes is an open invoice'),
});

type Item = z.output<typeof itemSchema>;

async function importedBalance(ctx: Context, customerId: string): Promise<number | undefined> {
  const [line] = await ctx.db
    .select({ amount: journalLines.amount })
    .from(journalEntries)
    .innerJoin(
      journalLines,
      and(
        eq(journalLines.environmentId, journalEntries.environmentId),
        eq(journalLines.entryId, journalEntries.id),
      ),
    )
    .where(
      visible(
        ctx,
        journalEntries,
        eq(journalEntries.causeId, customerId),
        eq(journalLines.account, 'opening_balances'),
      ),
    );
  return line?.amount;
}

async function saveOne(
  ctx: TransactionContext,
  { currency, credit_balance: amount, ...item }: Item,
): Promise<Outcome> {
  const customer = await lockCustomer(ctx, item.customer);
  const earlier = await importedBalance(ctx, customer.id);
  if (amount === (earlier ?? 0)) return 'skipped';
  await fixCurrency(ctx, customer, currency);
  if (earlier !== undefined) {
    throw new AppError(
      'already_exists',
      `A balance of ${formatMoney(earlier, currency)} was imported for ${customer.name} before.`,
      {
        fix: "Adjust it on the customer's page.",
      },
    );
  }
  const creditBalance = sumAmounts([customer.creditBalance, amount]);
  await moveBalances(ctx, customer.id, { credit: amount });
  await postEntry(ctx, {
    customerId: customer.id,
    causeId: customer.id,
    description: 'Credit balance imported',
    currency,
    debit: { opening_balances: amount },
    credit: { customer_credit: amount },
  });
  await emit(ctx, customerUpdated, presentCustomer({ ...customer, currency, creditBalance }), customer.id);
  return 'created';
}

export const balanceImporter: Importer<Item> = {
  fields: [
    CUSTOMER_FIELD,
    {
      key: 'credit_balance',
      label: 'Credit',
      type: 'number',
      required: true,
      aliases: 'balance,amount,guthaben',
    },
    CURRENCY_FIELD,
  ],
  read(row) {
    const currency = row.currency();
    return parseInput(itemSchema, {
      customer: row.text('customer'),
      currency,
      credit_balance: row.money('credit_balance', currency),
    });
  },
  identify: ({ customer }) => `customer "${customer}"`,
  ...oneByOne(saveOne),
};
