import { lt, sql } from 'drizzle-orm';
import { z } from 'zod';
import { journalLines } from '@/db/schema/ledger';
import { currencyField } from '@/lib/core/fields';
import { filterBy, listOutput, wholeList } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { visible } from '@/lib/operation/rows';
import { writeSettings } from '@/lib/operation/settings';
import { accountCodeField, accountCodes, accountField, accountSchema, presentAccount } from './account-codes';
import { ACCOUNT_KEYS } from './accounts';
import { dayRangeFields, toInstants } from './day-range';

export const listLedgerAccounts = defineOperation({
  name: 'ledger.list_accounts',
  summary: "List the ledger's accounts",
  kind: 'read',
  method: 'GET',
  path: '/ledger/accounts',
  permission: 'books:read',
  input: z.strictObject({}),
  output: listOutput(accountSchema),
  run: async (ctx) => wholeList(ACCOUNT_KEYS.map((key) => presentAccount(ctx, key))),
});

export const updateLedgerAccount = defineOperation({
  name: 'ledger.update_account',
  summary: 'Set the code that an account has in your accounting software',
  kind: 'write',
  method: 'PATCH',
  path: '/ledger/accounts/{key}',
  permission: 'books:write',
  input: z.strictObject({ key: accountField, code: accountCodeField }),
  output: accountSchema,
  async run(ctx, { key, code }) {
    await writeSettings(ctx, accountCodes, { [key]: code });
    return { ...presentAccount(ctx, key), code };
  },
});

export const getTrialBalance = defineOperation({
  name: 'ledger.trial_balance',
  summary: "Get every account's movements and balance, by currency",
  kind: 'read',
  method: 'GET',
  path: '/ledger/trial_balance',
  permission: 'books:read',
  input: z.strictObject({ ...dayRangeFields, currency: currencyField.optional() }),
  output: listOutput(
    z.object({
      ...accountSchema.shape,
      currency: z.string(),
      opening: z.int().describe('The balance before the first day. A debit balance is positive.'),
      debit: z.int(),
      credit: z.int(),
      closing: z.int(),
    }),
  ),
  async run(ctx, input) {
    const { start, end } = toInstants(input);
    const { account, amount, currency, postedAt } = journalLines;
    const earlier = start ? lt(postedAt, start) : sql`false`;
    const rows = await ctx.db
      .select({
        account,
        currency,
        opening: sql`coalesce(sum(${amount}) filter (where ${earlier}), 0)`.mapWith(Number),
        debit: sql`coalesce(sum(${amount}) filter (where not ${earlier} and ${amount} > 0), 0)`.mapWith(
          Number,
        ),
        credit: sql`coalesce(sum(-${amount}) filter (where not ${earlier} and ${amount} < 0), 0)`.mapWith(
          Number,
        ),
        closing: sql`sum(${amount})`.mapWith(Number),
      })
      .from(journalLines)
      .where(visible(ctx, journalLines, end && lt(postedAt, end), filterBy(currency, input.currency)))
      .groupBy(currency, account);
    const inAccountOrder = ACCOUNT_KEYS.flatMap((key) =>
      rows.filter((row) => row.account === key).map((row) => ({ ...presentAccount(ctx, key), ...row })),
    );
    return wholeList(inAccountOrder.sort((first, second) => first.currency.localeCompare(second.currency)));
  },
});
