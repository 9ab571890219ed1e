import { readdirSync, readFileSync } from 'node:fs';
import { type AbstractIntlMessages, createTranslator } from 'use-intl/core';
import { languageOf, matchLocale } from './i18n';
import { packagePath } from './package-path';

export type Translate = (key: string, values?: Record<string, string | number>) => string;

const loaded = new Map<string, AbstractIntlMessages>();

/** Each file in `messages/en` is an area, so a new one needs no registering. */
export function messageAreas(): string[] {
  return readdirSync(packagePath('messages/en'))
    .filter((name) => name.endsWith('.json'))
    .map((name) => name.replace(/\.json$/, ''));
}

function readArea(locale: string, area: string): AbstractIntlMessages {
  const file = packagePath(`messages/${languageOf(locale)}/${area}.json`);
  const messages = loaded.get(file) ?? (JSON.parse(readFileSync(file, 'utf8')) as AbstractIntlMessages);
  // In development an edited message shows on the next reload.
  if (process.env.NODE_ENV !== 'development') loaded.set(file, messages);
  return messages;
}

/** Messages by area, as next-intl takes them. */
export function loadMessages(locale: string, areas: string[]): Record<string, AbstractIntlMessages> {
  return Object.fromEntries(areas.map((area) => [area, readArea(locale, area)]));
}

/** One area's messages, for any code on the server. A missing message or value is a fault, and throws. */
export function translator(locale: string, area: string): Translate {
  return createTranslator<Record<string, string>>({
    locale: matchLocale(locale),
    messages: readArea(locale, area) as Record<string, string>,
    onError(error) {
      throw error;
    },
  });
}
