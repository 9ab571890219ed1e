import type { ReactNode } from 'react';
import type { z } from 'zod';
import { ButtonLink } from '@/components/ui/button';
import { DateTime } from '@/components/ui/date-time';
import { Quantity } from '@/components/ui/money';
import { Table } from '@/components/ui/table';
import { translator } from '@/lib/core/messages';
import type { Page } from '@/lib/operation/list';
import type { grantEntrySchema } from '@/lib/usage/schemas';

type Entry = Omit<z.output<typeof grantEntrySchema>, 'reason'> & { reason?: string | null };

interface CreditHistoryProps {
  page: Page<Entry>;
  /** By feature key. */
  names: Map<string, string>;
  locale: string;
}

export function CreditHistory({ page, names, locale }: CreditHistoryProps): ReactNode {
  const t = translator(locale, 'usage');
  const describe = ({ feature, change, reason }: Entry): ReactNode => (
    <>
      {t(`changes.${change}`)}{' '}
      <bdi className="text-muted-foreground">
        {[names.get(feature) ?? feature, reason].filter(Boolean).join(' · ')}
      </bdi>
    </>
  );
  return (
    <>
      <Table
        label={t('history')}
        rows={page.data}
        empty={t('noHistory')}
        columns={[
          { header: t('what'), className: 'wrap-anywhere', cell: describe },
          {
            header: t('date'),
            hideBelow: 'sm',
            cell: ({ created_at }) => <DateTime value={created_at} format="datetime" />,
          },
          {
            header: t('before'),
            align: 'end',
            hideBelow: 'sm',
            cell: ({ balance_before }) => <Quantity value={balance_before} />,
          },
          { header: t('change'), align: 'end', cell: ({ value }) => <Quantity value={value} /> },
          {
            header: t('after'),
            align: 'end',
            cell: ({ balance_after }) => <Quantity value={balance_after} />,
          },
        ]}
      />
      {page.next_cursor && (
        <ButtonLink size="sm" className="self-start" href={`?cursor=${page.next_cursor}`}>
          {t('older')}
        </ButtonLink>
      )}
    </>
  );
}
