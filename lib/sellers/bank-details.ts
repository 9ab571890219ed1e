import { z } from 'zod';
import { emailField, textField } from '@/lib/core/fields';

const withoutSpaces = (text: string): string => text.replace(/\s/g, '').toUpperCase();

/** ISO 13616: with its first four characters moved to the end and letters as numbers, it leaves 1 from 97. */
function isIban(text: string): boolean {
  if (!/^[A-Z]{2}\d{2}[A-Z\d]{11,30}$/.test(text)) return false;
  const digits = [...text.slice(4), ...text.slice(0, 4)].map((character) => parseInt(character, 36));
  return BigInt(digits.join('')) % 97n === 1n;
}

export const bankDetailsField = z.strictObject({
  account_holder: textField(200).optional(),
  bank_name: textField(200).optional(),
  account_number: textField(60).optional(),
  routing_number: textField(60).optional().describe('Or the sort code, or the transit number.'),
  iban: textField(60)
    .overwrite(withoutSpaces)
    .refine(isIban, 'is not valid: look for a typing error')
    .optional(),
  bic: textField(20)
    .overwrite(withoutSpaces)
    .regex(/^[A-Z\d]{4}[A-Z]{2}[A-Z\d]{2}([A-Z\d]{3})?$/, 'must have 8 or 11 letters and digits')
    .optional(),
  interac_email: emailField.optional(),
});
