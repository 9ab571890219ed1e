// The Zod building blocks of every wire schema, so that one kind of value is checked in one way.
import { z } from 'zod';
import { Decimal } from './decimal';
import { CURRENCIES } from './money';
import { isTimeZone } from './time';

const MAX_WHOLE_DIGITS = 18;
const MAX_METADATA_KEYS = 50;
const EARLIEST_INSTANT = Date.UTC(1970, 0);
const LATEST_INSTANT = Date.UTC(3000, 0);

/** Text that Postgres can store: no NUL, and no half of a surrogate pair. */
export function textField(maxLength: number): z.ZodString {
  return z
    .string()
    .max(maxLength)
    .refine((text) => !text.includes('\0') && text.isWellFormed(), 'must be valid text, without NUL');
}

export const nameField = textField(500).trim().min(1);
export const noteField = textField(5000);

/** The id, key or external id of something that already exists. */
export const referenceField = textField(255).min(1);

export const keyField = z
  .string()
  .regex(/^[A-Za-z0-9][\w.-]{0,99}$/, 'must be up to 100 letters, digits, dots, dashes or underscores');

export const emailField = z.string().trim().max(254).pipe(z.email('must be an e-mail address'));

export const urlField = z.url({ protocol: /^https?$/, error: 'must be an http or https address' }).max(2000);

export const currencyField = z
  .string()
  .refine((code) => CURRENCIES.includes(code), 'must be an upper-case ISO 4217 code, such as USD');

export const amountField = z
  .int('must be a whole number of minor units, such as 4900 for 49.00')
  .min(0)
  .describe("In the currency's minor unit.");

export const positiveAmountField = amountField.min(1);

function decimalText(places: number, signed: boolean): z.ZodString {
  const pattern = new RegExp(`^${signed ? '-?' : ''}\\d{1,${MAX_WHOLE_DIGITS}}(\\.\\d{1,${places}})?$`);
  const kind = signed ? 'a decimal' : 'a decimal of 0 or more';
  return z.string().regex(pattern, {
    error: `must be ${kind}, with up to ${MAX_WHOLE_DIGITS} digits and ${places} decimal places`,
    abort: true,
  });
}

function quantity(signed: boolean): z.ZodType<string, number | string> {
  return z
    .union([z.number(), z.string()], 'must be a number or a decimal string')
    .transform((value) => (typeof value === 'number' ? Decimal(value).toString() : value))
    .pipe(decimalText(6, signed).overwrite((text) => Decimal(text).plus(0).toString()));
}

/** Taken as a number or a decimal string; always a decimal string afterwards. */
export const quantityField = quantity(false);
export const signedQuantityField = quantity(true);

export const unitAmountField = decimalText(12, false).describe('A decimal string, in minor units.');
export const signedUnitAmountField = decimalText(12, true).describe('A decimal string, in minor units.');

export const percentField = decimalText(12, false).refine(
  (percent) => Decimal(percent).lte(100),
  'must be between 0 and 100',
);

/** An instant in a request, which becomes a `Date`. */
export const instantField = z.iso
  .datetime({ offset: true, error: 'must be an ISO 8601 instant, such as 2025-04-01T00:00:00Z' })
  .transform((text) => new Date(text))
  .refine(
    (date) => date.getTime() >= EARLIEST_INSTANT && date.getTime() < LATEST_INSTANT,
    'must be between the years 1970 and 2999',
  );

/** A day of the calendar, which is the same in every time zone. */
export const dateField = z.iso
  .date('must be a date, such as 2025-04-01')
  .refine((date) => date >= '1970' && date < '3000', 'must be between the years 1970 and 2999');

/** An instant in an answer. */
export const instantOutput = z.iso.datetime();

export const timeZoneField = z
  .string()
  .max(64)
  .refine(isTimeZone, 'must be an IANA time zone, such as Europe/Paris');

export const localeField = z
  .string()
  .regex(/^[a-z]{2,3}(-[A-Z][a-z]{3})?(-([A-Z]{2}|\d{3}))?$/, 'must be a language tag, such as en or de-CH');

export const countryField = z.string().regex(/^[A-Z]{2}$/, 'must be a two-letter country code, such as DE');

/** A boolean that may also arrive as `true` or `false` in a query string. */
export const flagField = z.union([z.boolean(), z.stringbool()], 'must be true or false');

export const metadataField = z
  .record(textField(100).min(1), textField(1000))
  .refine(
    (map) => Object.keys(map).length <= MAX_METADATA_KEYS,
    `must have at most ${MAX_METADATA_KEYS} keys`,
  )
  .describe('Your own labels, as a map of strings.');

export const metadataOutput = z.record(z.string(), z.string());
export type Metadata = Record<string, string>;

export const addressField = z.strictObject({
  line1: textField(200).optional(),
  line2: textField(200).optional(),
  city: textField(200).optional(),
  region: textField(200).optional(),
  postal_code: textField(40).optional(),
  country: countryField.optional(),
});
export type Address = z.output<typeof addressField>;

export const taxIdField = z.strictObject({
  type: textField(40).min(1).describe('What the number is called, such as VAT or GST.'),
  value: textField(60).trim().min(1),
});
export type TaxId = z.output<typeof taxIdField>;

export const taxField = z.strictObject({
  name: nameField,
  percent: percentField,
  inclusive: z.boolean().default(false),
});
export type Tax = z.output<typeof taxField>;

export const taxesField = z.array(taxField).max(10);

export const externalReferenceField = z
  .strictObject({ type: textField(100).min(1), id: referenceField })
  .describe('The record that this belongs to in another system.');
