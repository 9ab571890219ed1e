// What a payer quotes on a bank transfer or an Interac e-Transfer.
import { randomInt } from 'node:crypto';
import type { Invoice } from '@/db/schema/invoices';
import { sha256 } from '@/lib/core/crypto';

// Nothing that is misread as another character, and no vowel to spell a word with.
const ALPHABET = '23456789CDFHJKMNPRTVWX';
const REFERENCE_LENGTH = 12;
const ANSWER_LENGTH = 8;
const REFERENCE_IN_TEXT = new RegExp(`RF\\d{2}[${ALPHABET}]{${REFERENCE_LENGTH}}`, 'g');

/** An ISO 11649 creditor reference, whose check digits let a bank catch a typing error. */
export function newTransferReference(): string {
  const body = Array.from({ length: REFERENCE_LENGTH }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
  const digits = [...`${body}RF00`].map((character) => parseInt(character, 36)).join('');
  return `RF${String(98n - (BigInt(digits) % 97n)).padStart(2, '0')}${body}`;
}

export function inGroupsOfFour(reference: string): string {
  return reference.replace(/(.{4})(?=.)/g, '$1 ');
}

/** The references in a bank's free text, as they are stored, however they were spaced. */
export function transferReferencesIn(text: string): string[] {
  return (
    text
      .toUpperCase()
      .replace(/[^A-Z\d]/g, '')
      .match(REFERENCE_IN_TEXT) ?? []
  );
}

/** It must not follow from the reference, which travels with the transfer. */
export function securityAnswer({
  linkToken,
  currency,
}: Pick<Invoice, 'linkToken' | 'currency'>): string | null {
  if (!linkToken || currency !== 'CAD') return null;
  const bytes = Buffer.from(sha256(`security answer ${linkToken}`), 'hex').subarray(0, ANSWER_LENGTH);
  return [...bytes].map((byte) => ALPHABET[byte % ALPHABET.length]).join('');
}
