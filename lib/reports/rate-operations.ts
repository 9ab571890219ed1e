import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { type ExchangeRate, exchangeRates } from '@/db/schema/reports';
import { Decimal } from '@/lib/core/decimal';
import { invalidRequest } from '@/lib/core/errors';
import { currencyField, referenceField, unitAmountField } from '@/lib/core/fields';
import { listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findRow, insertRow, newRow, requireRow, updateRow, visible } from '@/lib/operation/rows';
import { dayField } from './run-report';

const rateSchema = z
  .object({ id: z.string(), currency: z.string(), base: z.string(), date: z.iso.date(), rate: z.string() })
  .meta({ id: 'ExchangeRate' });

export const setExchangeRate = defineOperation({
  name: 'exchange_rates.set',
  summary: 'Say what a currency is worth in a reporting currency, from a date on',
  kind: 'write',
  method: 'POST',
  path: '/exchange_rates',
  permission: 'books:write',
  input: z.strictObject({
    currency: currencyField,
    base: currencyField.describe('The reporting currency.'),
    date: dayField,
    rate: unitAmountField
      .refine((rate) => Decimal(rate).gt(0), 'must be above zero')
      .describe('Major units of base for one of currency.'),
  }),
  output: rateSchema,
  async run(ctx, input): Promise<ExchangeRate> {
    if (input.currency === input.base) throw invalidRequest('base', 'base must be another currency.');
    const { currency, base, date } = exchangeRates;
    const earlier = await findRow(
      ctx,
      exchangeRates,
      eq(currency, input.currency),
      eq(base, input.base),
      eq(date, input.date),
    );
    return earlier
      ? updateRow(ctx, exchangeRates, earlier.id, input)
      : insertRow(ctx, exchangeRates, { ...newRow(ctx, 'rate'), ...input });
  },
});

export const listExchangeRates = defineOperation({
  name: 'exchange_rates.list',
  summary: 'List exchange rates, the latest first',
  kind: 'read',
  method: 'GET',
  path: '/exchange_rates',
  permission: 'reports:read',
  input: z.strictObject(listFields),
  output: listOutput(rateSchema),
  run: (ctx, input) => listRows(ctx, exchangeRates, input, { sortBy: exchangeRates.date }),
});

export const deleteExchangeRate = defineOperation({
  name: 'exchange_rates.delete',
  summary: 'Delete an exchange rate',
  kind: 'write',
  method: 'DELETE',
  path: '/exchange_rates/{id}',
  permission: 'books:write',
  input: z.strictObject({ id: referenceField }),
  output: rateSchema,
  async run(ctx, { id }) {
    const rate = await requireRow(ctx, exchangeRates, id, 'exchange rate');
    await ctx.db.delete(exchangeRates).where(visible(ctx, exchangeRates, eq(exchangeRates.id, id)));
    return rate;
  },
});
