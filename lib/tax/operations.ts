import { isNotNull } from 'drizzle-orm';
import { z } from 'zod';
import { type TaxRate, taxRates } from '@/db/schema/tax';
import { countryField, referenceField } from '@/lib/core/fields';
import { moveToBin } from '@/lib/operation/bin';
import type { Context } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import {
  filterBy,
  listFields,
  listOutput,
  listRows,
  searchField,
  searchIn,
  wholeList,
} from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findRows, insertRow, newRow, requireRow, updateRow } from '@/lib/operation/rows';
import { raiseRevision, settingsOperations } from '@/lib/operation/settings';
import { requireActiveSeller } from '@/lib/sellers/find';
import { checkStackedRates } from './stacked-rates';
import { assertDatesInOrder } from './dates';
import { taxRateCreated, taxRateDeleted, taxRateUpdated } from './events';
import { presentTaxRate, type TaxRateInput, taxRateInput, taxRateSchema } from './schemas';
import { taxSettings } from './settings';

const oneRate = z.strictObject({ tax_rate: referenceField });

async function toColumns(ctx: Context, input: Partial<TaxRateInput>): Promise<Partial<TaxRate>> {
  const { tax_class, seller, start_date, end_date, ...sameNames } = input;
  return {
    ...sameNames,
    taxClass: tax_class,
    startDate: start_date,
    endDate: end_date,
    sellerId: seller && (await requireActiveSeller(ctx, seller)).id,
  };
}

export const createTaxRate = defineOperation({
  name: 'tax_rates.create',
  summary: 'Add a tax rate',
  kind: 'write',
  method: 'POST',
  path: '/tax_rates',
  permission: 'settings:write',
  input: taxRateInput,
  output: taxRateSchema,
  async run(ctx, input) {
    await raiseRevision(ctx);
    const { name, percent, country } = input;
    const rate = await insertRow(ctx, taxRates, {
      ...(await toColumns(ctx, input)),
      ...newRow(ctx, 'txr'),
      name,
      percent,
      country,
    });
    assertDatesInOrder(rate);
    await checkStackedRates(ctx, rate);
    await emit(ctx, taxRateCreated, presentTaxRate(rate), null);
    return presentTaxRate(rate);
  },
});

export const listTaxRates = defineOperation({
  name: 'tax_rates.list',
  summary: 'List tax rates',
  kind: 'read',
  method: 'GET',
  path: '/tax_rates',
  permission: 'settings:read',
  input: z.strictObject({
    ...listFields,
    search: searchField.describe('Part of a name, region or class.'),
    country: countryField.optional(),
    sort: z.enum(['country']).optional(),
  }),
  output: listOutput(taxRateSchema),
  async run(ctx, input) {
    const { name, region, taxClass, country } = taxRates;
    const page = await listRows(ctx, taxRates, input, {
      where: [searchIn([name, region, taxClass], input.search), filterBy(country, input.country)],
      sortBy: input.sort && country,
    });
    return { ...page, data: page.data.map(presentTaxRate) };
  },
});

export const getTaxRate = defineOperation({
  name: 'tax_rates.get',
  summary: 'Get a tax rate',
  kind: 'read',
  method: 'GET',
  path: '/tax_rates/{tax_rate}',
  permission: 'settings:read',
  input: oneRate,
  output: taxRateSchema,
  run: async (ctx, input) => presentTaxRate(await requireRow(ctx, taxRates, input.tax_rate, 'tax rate')),
});

export const updateTaxRate = defineOperation({
  name: 'tax_rates.update',
  summary: 'Change a tax rate for invoices from now on',
  kind: 'write',
  method: 'PATCH',
  path: '/tax_rates/{tax_rate}',
  permission: 'settings:write',
  input: taxRateInput.partial().extend(oneRate.shape),
  output: taxRateSchema,
  async run(ctx, { tax_rate: id, ...changes }) {
    await raiseRevision(ctx);
    await requireRow(ctx, taxRates, id, 'tax rate');
    const rate = await updateRow(ctx, taxRates, id, await toColumns(ctx, changes));
    assertDatesInOrder(rate);
    await checkStackedRates(ctx, rate);
    await emit(ctx, taxRateUpdated, presentTaxRate(rate), null);
    return presentTaxRate(rate);
  },
});

export const deleteTaxRate = defineOperation({
  name: 'tax_rates.delete',
  summary: 'Delete a tax rate. Issued invoices keep it',
  kind: 'write',
  method: 'DELETE',
  path: '/tax_rates/{tax_rate}',
  permission: 'settings:write',
  input: oneRate,
  output: taxRateSchema,
  async run(ctx, input) {
    await raiseRevision(ctx);
    const rate = presentTaxRate(await requireRow(ctx, taxRates, input.tax_rate, 'tax rate'));
    await moveToBin(ctx, 'tax_rate', rate);
    await emit(ctx, taxRateDeleted, rate, null);
    return rate;
  },
});

export const listTaxClasses = defineOperation({
  name: 'tax_classes.list',
  summary: 'List the tax classes that have a rate',
  kind: 'read',
  method: 'GET',
  path: '/tax_classes',
  permission: 'catalog:read',
  input: z.strictObject({}),
  output: listOutput(z.object({ key: z.string() })),
  async run(ctx) {
    const classed = await findRows(ctx, taxRates, isNotNull(taxRates.taxClass));
    const keys = new Set(classed.flatMap((rate) => rate.taxClass ?? []));
    return wholeList([...keys].sort().map((key) => ({ key })));
  },
});

export const { get: getTaxSettings, update: updateTaxSettings } = settingsOperations(taxSettings);
