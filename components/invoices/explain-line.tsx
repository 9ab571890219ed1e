'use client';

import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { DateTime } from '@/components/ui/date-time';
import { Dialog } from '@/components/ui/dialog';
import { ErrorAlert } from '@/components/ui/error-alert';
import { useLocale } from '@/components/ui/locale';
import { Quantity } from '@/components/ui/money';
import { Skeleton } from '@/components/ui/skeleton';
import { usePreview } from '@/components/ui/use-operation';
import type { Explanation } from '@/lib/documents/explanation';
import type { Operation } from '@/lib/operation/operation';

interface ExplainLineProps {
  operation: 'invoices.explain_line' | 'portal.explain_line';
  invoice: string;
  line: { position: number; description: string };
}

function Rows({ rows, isTotal }: { rows: Explanation['totals']; isTotal?: boolean }): ReactNode {
  return rows.map(({ text, arithmetic, amount }, index) => (
    <tr
      key={index}
      className={cn(
        isTotal && index === 0 && 'not-first:border-t',
        isTotal && index === rows.length - 1 && 'font-semibold',
      )}
    >
      <th
        scope="row"
        colSpan={arithmetic ? 1 : 2}
        className="py-1.5 text-start [font-weight:inherit] wrap-anywhere"
      >
        {text}
      </th>
      {arithmetic && (
        <td className="text-muted-foreground ps-3 text-end sm:whitespace-nowrap">
          <bdi>{arithmetic}</bdi>
        </td>
      )}
      <td className="ps-3 text-end whitespace-nowrap">
        <bdi>{amount}</bdi>
      </td>
    </tr>
  ));
}

function Workings({ operation, invoice, line }: ExplainLineProps): ReactNode {
  const t = useTranslations('explain');
  const [cursor, setCursor] = useState<string>();
  const { data, error } = usePreview<Operation>(
    operation,
    { id: invoice, position: line.position, locale: useLocale(), cursor },
    0,
  );
  if (!data) return error ? <ErrorAlert error={error} /> : <Skeleton className="h-40" />;

  const { summary, calculation, totals, usage_events: events, holders } = data as Explanation;
  return (
    <div className="flex flex-col gap-4">
      <p>{summary}</p>
      <div className="bg-muted rounded-lg px-4 py-2">
        <table className="w-full text-[13px]">
          <tbody>
            <Rows rows={calculation} />
            <Rows rows={totals} isTotal />
          </tbody>
        </table>
      </div>
      {holders.length > 0 && (
        <section className="text-[13px]">
          <h3 className="font-medium">{t('holders')}</h3>
          <p className="text-muted-foreground wrap-anywhere">{holders.join(', ')}</p>
        </section>
      )}
      {events && (
        <section className="flex flex-col gap-1 text-[13px]">
          <h3 className="font-medium">{t('events', { count: events.total })}</h3>
          {events.data.map(({ id, feature, entity, counted, timestamp }) => (
            <div key={`${feature} ${id}`} className="text-muted-foreground flex gap-3">
              <DateTime value={timestamp} format="datetime" />
              <bdi className="grow truncate">{entity}</bdi>
              <Quantity value={counted} />
            </div>
          ))}
          {events.next_cursor && (
            <Button
              size="sm"
              className="mt-1 self-start"
              onClick={() => setCursor(events.next_cursor ?? undefined)}
            >
              {t('older')}
            </Button>
          )}
        </section>
      )}
    </div>
  );
}

/** Opens a line into its words and arithmetic, which are fetched only then. */
export function ExplainLine(props: ExplainLineProps): ReactNode {
  const t = useTranslations('explain');
  const { description } = props.line;
  return (
    <Dialog
      trigger={t('explain')}
      triggerProps={{
        variant: 'link',
        className: 'text-xs',
        'aria-label': `${t('explain')}: ${description}`,
      }}
      title={t('title')}
      description={description}
    >
      <Workings {...props} />
    </Dialog>
  );
}
