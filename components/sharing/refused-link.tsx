import { Unlink } from 'lucide-react';
import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import { Translated } from '@/components/i18n/translated';
import { EmptyState } from '@/components/ui/empty-state';
import type { AppError } from '@/lib/core/errors';
import { acceptedLocales, matchLocale } from '@/lib/core/i18n';
import { translator } from '@/lib/core/messages';

/** Says why a link does not open, in the browser's language, and nothing of whose it was. */
export async function RefusedLink({ refusal }: { refusal: AppError }): Promise<ReactNode> {
  if (refusal.status >= 500) throw refusal;
  const locale = matchLocale(...acceptedLocales((await headers()).get('accept-language')));
  const t = translator(locale, 'shared');
  return (
    <Translated locale={locale}>
      <main className="py-10">
        <EmptyState
          heading="h1"
          icon={<Unlink />}
          title={t(`refused.${refusal.code}.title`)}
          description={t(`refused.${refusal.code}.body`)}
        />
      </main>
    </Translated>
  );
}
