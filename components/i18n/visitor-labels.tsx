import type { ReactNode } from 'react';
import { LocaleProvider } from '@/components/ui/locale';
import { visitorLocale } from '@/lib/api/payer-session';
import { loadMessages } from '@/lib/core/messages';

/** For a layout whose pages learn their own language. One that fails first says so in the browser's. */
export async function VisitorLabels({ children }: { children: ReactNode }): Promise<ReactNode> {
  const locale = await visitorLocale();
  return (
    <LocaleProvider locale={locale} labels={loadMessages(locale, ['labels']).labels}>
      {children}
    </LocaleProvider>
  );
}
