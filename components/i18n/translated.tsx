import { NextIntlClientProvider } from 'next-intl';
import type { ReactNode } from 'react';
import { LocaleProvider } from '@/components/ui/locale';
import { directionOf, matchLocale } from '@/lib/core/i18n';
import { loadMessages } from '@/lib/core/messages';
import { DocumentLanguage } from './document-language';

interface TranslatedProps {
  locale: string;
  timeZone?: string;
  /** The areas that client components read. Only these are sent to the browser. */
  areas?: string[];
  children: ReactNode;
}

/** Wraps a page for the operator's customers: its language, its direction and the interface kit's own words. */
export function Translated({ locale: wanted, timeZone, areas = [], children }: TranslatedProps): ReactNode {
  const locale = matchLocale(wanted);
  const direction = directionOf(locale);
  const { labels } = loadMessages(locale, ['labels']);
  return (
    <NextIntlClientProvider locale={locale} timeZone={timeZone} messages={loadMessages(locale, areas)}>
      <LocaleProvider locale={locale} timeZone={timeZone} labels={labels}>
        <DocumentLanguage locale={locale} direction={direction}>
          {children}
        </DocumentLanguage>
      </LocaleProvider>
    </NextIntlClientProvider>
  );
}
