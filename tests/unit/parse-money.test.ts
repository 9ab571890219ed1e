import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toMajorUnits } from '@/lib/core/money';
import { parseMoney } from '@/lib/core/parse-money';

describe('parseMoney', () => {
  it.each([
    ['49', 'USD', '4900'],
    ['49.00', 'USD', '4900'],
    ['49,5', 'USD', '4950'],
    ['49.', 'USD', '4900'],
    ['.07', 'USD', '7'],
    ['19.99', 'USD', '1999'],
    ['1.234,50', 'EUR', '123450'],
    ['1,234.50', 'USD', '123450'],
    ['1,234', 'USD', '123400'],
    ['1.234.567', 'EUR', '123456700'],
    ['1\u202f234,50\u00a0€', 'EUR', '123450'],
    ['CHF 1’234.50', 'CHF', '123450'],
    ['₹12,34,567.89', 'INR', '123456789'],
    [' $49 ', 'USD', '4900'],
    ['١٬٢٣٤٫٥٠', 'AED', '123450'],
    ['１，２００', 'JPY', '1200'],
    ['1.200', 'JPY', '1200'],
    ['1200.00', 'JPY', '1200'],
    ['1.234', 'KWD', '1234'],
    ['0,125', 'KWD', '125'],
    ['90071992547409.91', 'USD', '9007199254740991'],
  ])('reads %s in %s as %s', (text, currency, minor) => {
    expect(parseMoney(text, currency)).toEqual({ minor });
  });

  it.each([
    ['', 'USD', 'malformed'],
    ['.', 'USD', 'malformed'],
    ['1e3', 'USD', 'malformed'],
    ['-5', 'USD', 'malformed'],
    ['1,23,4', 'USD', 'malformed'],
    ['1.234.50', 'USD', 'malformed'],
    ['12 34', 'USD', 'malformed'],
    ['49 EUR', 'USD', 'malformed'],
    ['49¢', 'USD', 'malformed'],
    ['€49', 'USD', 'malformed'],
    ['1.234', 'USD', 'ambiguous'],
    ['1,234', 'KWD', 'ambiguous'],
    ['0.005', 'USD', 'too_precise'],
    ['1234,567', 'USD', 'too_precise'],
    ['49.5', 'JPY', 'too_precise'],
    ['90071992547409.92', 'USD', 'too_large'],
  ])('refuses "%s" in %s as %s', (text, currency, problem) => {
    expect(parseMoney(text, currency)).toEqual({ problem });
  });

  it("settles a lone separator by the writer's language", () => {
    expect(parseMoney('1.234', 'EUR', { locale: 'de' })).toEqual({ minor: '123400' });
    expect(parseMoney('1,234', 'EUR', { locale: 'de' })).toEqual({ problem: 'ambiguous' });
  });

  it('keeps fractions of a cent in a unit price', () => {
    const unitPrice = true;
    expect(parseMoney('0.0015', 'USD', { unitPrice })).toEqual({ minor: '0.15' });
    expect(parseMoney('1.234', 'USD', { unitPrice })).toEqual({ minor: '123.4' });
    expect(parseMoney('1,234', 'USD', { unitPrice })).toEqual({ problem: 'ambiguous' });
    expect(parseMoney('0.000000000000001', 'USD', { unitPrice })).toEqual({ problem: 'too_precise' });
  });

  it('takes a minus sign only where asked to', () => {
    expect(parseMoney('-$5.00', 'USD', { signed: true })).toEqual({ minor: '-500' });
    expect(parseMoney('-0', 'USD', { signed: true })).toEqual({ minor: '0' });
  });

  it('reads back any amount as its own language writes it', () => {
    const currencies = fc.constantFrom(['USD', 2], ['JPY', 0], ['KWD', 3]);
    const locales = fc.constantFrom('en', 'de', 'fr', 'de-CH', 'en-IN', 'ar-EG');
    const property = fc.property(
      fc.maxSafeNat().chain((max) => fc.constantFrom(max, max % 1e7)),
      currencies,
      locales,
      (minor, [currency, places], locale) => {
        const text = new Intl.NumberFormat(locale, { minimumFractionDigits: places }).format(
          toMajorUnits(minor, currency),
        );
        expect(parseMoney(text, currency, { locale })).toEqual({ minor: String(minor) });
      },
    );
    fc.assert(property, { seed: 49, numRuns: 500 });
  });
});
