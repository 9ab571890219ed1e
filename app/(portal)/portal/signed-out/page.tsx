import { Unlink } from 'lucide-react';
import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import { Translated } from '@/components/i18n/translated';
import { acceptedLocales, matchLocale } from '@/lib/core/i18n';
import { translator } from '@/lib/core/messages';

export const metadata = { title: { absolute: 'Billing' } };

export default async function SignedOutPage(): Promise<ReactNode> {
  const locale = matchLocale(...acceptedLocales((await headers()).get('accept-language')));
  const t = translator(locale, 'portal');
  return (
    <Translated locale={locale}>
      <main className="mx-auto flex max-w-sm flex-col items-center gap-2 px-4 py-24 text-center">
        <Unlink className="text-muted-foreground size-6" />
        <h1 className="text-lg font-semibold">{t('signedOut.title')}</h1>
        <p className="text-muted-foreground">{t('signedOut.body')}</p>
      </main>
    </Translated>
  );
}
