// Safe in the browser. The messages themselves are read by `messages.ts`.

export const LANGUAGES = ['en', 'de', 'es', 'fr', 'nl', 'ar'] as const;
export type Language = (typeof LANGUAGES)[number];

/** Each in its own words, for a language picker. */
export const LANGUAGE_NAMES: Record<Language, string> = {
  en: 'English',
  de: 'Deutsch',
  es: 'Español',
  fr: 'Français',
  nl: 'Nederlands',
  ar: 'العربية',
};

/** The tag with only its language and region, if that language is translated. */
function translatedLocale(tag: string): string | undefined {
  try {
    const { language, region } = new Intl.Locale(tag);
    if (!LANGUAGES.some((known) => known === language)) return undefined;
    return region ? `${language}-${region}` : language;
  } catch {
    return undefined;
  }
}

/**
 * The first of the wanted locales whose language is translated, or English. The region is kept, so that
 * `de-CH` reads German with Swiss numbers and dates.
 */
export function matchLocale(...wanted: (string | null | undefined)[]): string {
  return wanted.map((tag) => (tag ? translatedLocale(tag) : undefined)).find(Boolean) ?? 'en';
}

/** The tags of an `Accept-Language` header, the most wanted first. */
export function acceptedLocales(header: string | null): string[] {
  return (header ?? '')
    .split(',', 20)
    .map((entry) => {
      const [tag = '', weight = '1'] = entry.split(/;\s*q=/i);
      return { tag: tag.trim(), weight: Number(weight) };
    })
    .filter(({ tag, weight }) => tag && weight > 0)
    .sort((first, second) => second.weight - first.weight)
    .map(({ tag }) => tag);
}

export function languageOf(locale: string): Language {
  return matchLocale(locale).slice(0, 2) as Language;
}

export function directionOf(locale: string): 'ltr' | 'rtl' {
  return languageOf(locale) === 'ar' ? 'rtl' : 'ltr';
}

export function formatDate(instant: Date | string, locale: string, timeZone: string): string {
  return dateFormat(locale, timeZone).format(new Date(instant));
}

/** A period's end is not part of it, so one that ends at midnight shows the day before. */
export function formatPeriod(
  start: Date | string,
  end: Date | string,
  locale: string,
  timeZone: string,
): string {
  const first = new Date(start).getTime();
  const last = Math.max(first, new Date(end).getTime() - 1);
  return dateFormat(locale, timeZone).formatRange(first, last);
}

function dateFormat(locale: string, timeZone: string): Intl.DateTimeFormat {
  // Some regions default to another calendar, in which a due date would not match the books.
  return new Intl.DateTimeFormat(locale, {
    day: 'numeric',
    month: 'short',
    year: 'numeric',
    calendar: 'gregory',
    timeZone,
  });
}
