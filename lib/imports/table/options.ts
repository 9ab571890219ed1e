import { z } from 'zod';
import { currencyField, textField, timeZoneField } from '@/lib/core/fields';
import { DATE_ORDERS } from './dates';
import { DECIMAL_MARKS } from './numbers';

function fromJson(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

const mappingSchema = z.record(
  textField(100),
  textField(200),
  'must be a JSON object of field names and headings',
);

/** How to read a file, where it does not say so itself. */
export const readingFields = {
  mapping: z
    .preprocess<unknown, typeof mappingSchema, string | Record<string, string>>(fromJson, mappingSchema)
    .optional()
    .describe('JSON, from field to heading, such as {"name":"Client"}. An empty heading leaves a field out.'),
  sheet: textField(100).optional().describe('The sheet of a workbook.'),
  encoding: textField(40).optional().describe('Such as windows-1250, for text that is not Unicode.'),
  date_order: z.enum(DATE_ORDERS).optional().describe('How to read 03/04/2025.'),
  decimal_mark: z.enum(DECIMAL_MARKS).optional().describe('How to read 1,234.'),
  timezone: timeZoneField.optional().describe('For dates that name no offset. UTC by default.'),
  currency: currencyField.optional().describe('For rows that name no currency.'),
};

export type ReadingOptions = z.output<z.ZodObject<typeof readingFields>>;
