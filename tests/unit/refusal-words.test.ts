import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { toActionError } from '@/lib/api/action-result';
import { inCustomersWords } from '@/lib/api/refusal-words';
import { ERROR_CODES } from '@/lib/core/errors';
import { emailField, nameField } from '@/lib/core/fields';
import { LANGUAGES } from '@/lib/core/i18n';
import { parseInput } from '@/lib/operation/parse-input';

const SURFACES = ['pay', 'portal', 'shared'];
const refusalOf = (code, param = null) => ({ code, message: 'In English.', fix: 'So is this.', param });

function faultIn(field, value) {
  try {
    parseInput(z.object({ buyer: z.object({ field }) }), { buyer: { field: value } });
  } catch (error) {
    return toActionError(error);
  }
}

describe("a refusal on a customer's page", () => {
  it.each(LANGUAGES.filter((language) => language !== 'en'))('keeps no English in %s', (locale) => {
    for (const surface of SURFACES) {
      for (const code of Object.keys(ERROR_CODES)) {
        const worded = inCustomersWords(refusalOf(code, 'name'), { surface, locale });
        expect(worded).toEqual({
          code,
          param: 'name',
          fix: null,
          message: expect.not.stringContaining('English'),
        });
      }
    }
  });

  it('is worded for its page', () => {
    const german = (code, surface) => inCustomersWords(refusalOf(code), { surface, locale: 'de-CH' }).message;
    expect(german('payment_failed', 'portal')).toContain('abgelehnt');
    expect(german('limit_reached', 'portal')).toContain('Tarif');
    expect(german('limit_reached', 'shared')).toContain('Link');
    expect(german('link_expired', 'pay')).toContain('Bezahlvorgang');
  });

  it('keeps its detail in English, apart from what a stranger should not learn', () => {
    const english = (refusal, surface) => inCustomersWords(refusal, { surface, locale: 'en-GB' });
    const [declined, unknownCode] = [refusalOf('payment_failed'), refusalOf('not_found', 'promotion_code')];
    expect(SURFACES.map((surface) => english(declined, surface))).toEqual([declined, declined, declined]);
    expect(english(unknownCode, 'portal')).toEqual(unknownCode);
    expect(english(unknownCode, 'pay').message).toMatch(/^This code cannot be used here/);
  });

  it.each([
    [nameField, undefined, 'Bitte füllen Sie dies aus.'],
    [nameField, ' ', 'Bitte füllen Sie dies aus.'],
    [emailField, 'acme', 'Geben Sie eine E-Mail-Adresse ein.'],
    [z.string().max(2000), 'x'.repeat(2001), 'Verwenden Sie höchstens 2.000 Zeichen.'],
    [z.int(), 1.5, 'Geben Sie eine ganze Zahl ein.'],
    [z.int().min(1), 0, 'Geben Sie mindestens 1 ein.'],
    [z.int().max(720), 721, 'Geben Sie höchstens 720 ein.'],
    [z.enum(['a']), 'b', 'Bitte prüfen Sie Ihre Eingabe.'],
  ])('says what is wrong with a field (%#)', (field, value, message) => {
    const worded = inCustomersWords(faultIn(field, value), { surface: 'pay', locale: 'de' });
    expect(worded).toMatchObject({ message, param: 'buyer.field' });
  });
});
