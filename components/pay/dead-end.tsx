import { Unlink } from 'lucide-react';
import type { ReactNode } from 'react';
import { Translated } from '@/components/i18n/translated';
import { EmptyState } from '@/components/ui/empty-state';
import { translator } from '@/lib/core/messages';

export function DeadEnd({
  locale,
  reason,
}: {
  locale: string;
  reason: 'unknown' | 'gone' | 'notNow';
}): ReactNode {
  const t = translator(locale, 'pay');
  return (
    <Translated locale={locale}>
      <main className="mx-auto max-w-lg px-4 py-24">
        <EmptyState
          heading="h1"
          icon={<Unlink />}
          title={t(`deadEnd.${reason}`)}
          description={t('deadEnd.ask')}
        />
      </main>
    </Translated>
  );
}
