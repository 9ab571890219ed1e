'use client';

import { usePathname } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { DateTime } from '@/components/ui/date-time';
import { ErrorAlert } from '@/components/ui/error-alert';
import { Link } from '@/components/ui/link';
import { useOperation } from '@/components/ui/use-operation';
import type { Page } from '@/lib/operation/list';
import type { listTimeline, TimelineEntry } from '@/lib/reports/timeline';

const PATHS_BY_PREFIX: Record<string, string> = { sub: '/subscriptions', inv: '/invoices', pay: '/payments' };

function dotClass(type: string): string {
  if (/failed|parked|past_due|suspended|written_off/.test(type)) return 'bg-destructive';
  return /\.(paid|succeeded)$/.test(type) ? 'bg-success' : 'bg-input';
}

function Entry({ entry }: { entry: TimelineEntry }): ReactNode {
  const section = PATHS_BY_PREFIX[entry.object?.split('_')[0] ?? ''];
  const href = section && `${section}/${entry.object}`;
  const isHere = usePathname() === href;
  return (
    <li className="before:bg-border relative flex flex-wrap justify-between gap-x-4 ps-5 pb-3 before:absolute before:start-[3.5px] before:top-4.5 before:-bottom-0.5 before:w-px last:pb-0 last:before:hidden">
      <span className={cn('absolute start-0 top-1.5 size-2 rounded-full', dotClass(entry.type))} />
      <span className="min-w-0 grow basis-72 wrap-anywhere">
        {href && !isHere ? (
          <Link href={href} prefetch={false} className="hover:underline">
            {entry.sentence}
          </Link>
        ) : (
          entry.sentence
        )}
      </span>
      <span className="text-muted-foreground text-xs leading-5">
        {entry.actor_name !== 'Billwright' && `${entry.actor_name} · `}
        <DateTime value={entry.created_at} format="datetime" />
      </span>
    </li>
  );
}

interface TimelineEntriesProps {
  subject: { customer?: string; object?: string };
  firstPage: Page<TimelineEntry>;
}

export function TimelineEntries({ subject, firstPage }: TimelineEntriesProps): ReactNode {
  const [olderPages, setOlderPages] = useState<Page<TimelineEntry>[]>([]);
  const { run, pending, error } = useOperation<typeof listTimeline>('timeline.list', { refresh: false });
  const pages = [firstPage, ...olderPages];
  const nextCursor = pages.at(-1)?.next_cursor;

  async function showOlder(cursor: string): Promise<void> {
    const { data } = await run({ ...subject, cursor });
    if (data) setOlderPages([...olderPages, data]);
  }

  return (
    <>
      <ol>{pages.flatMap((page) => page.data.map((entry) => <Entry key={entry.id} entry={entry} />))}</ol>
      <ErrorAlert error={error} />
      {nextCursor && (
        <Button size="sm" className="self-start" pending={pending} onClick={() => showOlder(nextCursor)}>
          Show older
        </Button>
      )}
    </>
  );
}
