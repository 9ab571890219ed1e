import { readdirSync } from 'node:fs';
import { parse } from '@formatjs/icu-messageformat-parser';
import { describe, expect, it } from 'vitest';
import { DEFAULT_LABELS } from '@/components/ui/labels';
import { ENGLISH_MESSAGES } from '@/lib/billing/entitlements';
import { acceptedLocales, directionOf, formatPeriod, LANGUAGES, matchLocale } from '@/lib/core/i18n';
import { loadMessages, messageAreas, translator } from '@/lib/core/messages';

function flatten(messages, prefix = '') {
  return Object.entries(messages).flatMap(([key, value]) =>
    typeof value === 'string' ? [[prefix + key, value]] : flatten(value, `${prefix}${key}.`),
  );
}

const LITERAL = 0;

function placeholdersIn(elements) {
  return elements.flatMap((element) => [
    ...(element.type !== LITERAL && element.value ? [element.value] : []),
    ...placeholdersIn(element.children ?? []),
    ...Object.values(element.options ?? {}).flatMap((option) => placeholdersIn(option.value)),
  ]);
}

/** Each message's key, with the placeholders and tags that it uses. */
function outline(language) {
  return Object.fromEntries(
    flatten(loadMessages(language, messageAreas())).map(([key, text]) => [
      key,
      text.trim() ? [...new Set(placeholdersIn(parse(text)))].sort() : `empty in ${language}`,
    ]),
  );
}

describe('messages', () => {
  it.each(LANGUAGES.filter((language) => language !== 'en'))(
    '%s has exactly the files, messages and placeholders of English',
    (language) => {
      expect(readdirSync(`messages/${language}`)).toEqual(readdirSync('messages/en'));
      expect(outline(language)).toEqual(outline('en'));
    },
  );

  it("translates every one of the interface kit's labels", () => {
    expect(loadMessages('en', ['labels']).labels).toEqual(DEFAULT_LABELS);
  });

  it("has the engine's own English for a decision, and nothing but its one plain placeholder", () => {
    expect(loadMessages('en', ['decisions']).decisions).toEqual(ENGLISH_MESSAGES);
    for (const language of LANGUAGES) {
      for (const text of Object.values(loadMessages(language, ['decisions']).decisions))
        expect(text).toMatch(/^[^{}]*\{name\}[^{}]*$/);
    }
  });

  it('fills in values, and refuses a message or a value that is missing', () => {
    const t = translator('de-CH', 'labels');
    expect(t('moneyMalformed', { example: '<b>{x}' })).toBe('Geben Sie einen Betrag wie <b>{x} ein.');
    expect(() => t('noSuchMessage')).toThrow('noSuchMessage');
    expect(() => t('moneyMalformed', {})).toThrow('example');
  });
});

describe('locales', () => {
  it('keeps the region of a translated language, and falls back to English', () => {
    expect(matchLocale('de-CH')).toBe('de-CH');
    expect(matchLocale('ja', null, 'not a tag', '../x', 'FR-ca')).toBe('fr-CA');
    expect(matchLocale('pt-BR')).toBe('en');
    expect(['ar-EG', 'nl', 'he'].map(directionOf)).toEqual(['rtl', 'ltr', 'ltr']);
  });

  it('orders Accept-Language by weight', () => {
    expect(acceptedLocales('fr;q=0.5, ja, nl-BE; q=0.8, de;q=0')).toEqual(['ja', 'nl-BE', 'fr']);
    expect(acceptedLocales(null)).toEqual([]);
  });

  it("ends a period on its last day, in the customer's zone", () => {
    const period = formatPeriod('2025-03-31T15:00:00Z', '2025-04-30T15:00:00Z', 'en', 'Asia/Tokyo');
    expect(period.replace(/\s/g, ' ')).toBe('Apr 1 – 30, 2025');
  });
});
