import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { groupBy } from '@/lib/core/group-by';
import type { CommentView } from '@/lib/sharing/schemas';

interface ThreadsProps {
  comments: (Omit<CommentView, 'unread'> & { unread?: boolean })[];
  /** Marks the operator's comments, since a visitor can type any name. */
  operatorLabel: string;
  reply: (thread: string) => ReactNode;
}

/** The newest thread first, each with its comments in order. */
export function Threads({ comments, operatorLabel, reply }: ThreadsProps): ReactNode {
  const threads = [...groupBy(comments, ({ thread }) => thread)].reverse();
  return threads.map(([thread, own]) => (
    <Card key={thread} className="flex flex-col items-start gap-3">
      {own.map(({ id, author, from_operator, unread, body, created_at }) => (
        <div key={id} className="w-full not-first:border-s-2 not-first:ps-3">
          <p className="flex flex-wrap items-center gap-x-2 text-[13px]">
            <bdi className="font-medium wrap-anywhere">{author}</bdi>
            {from_operator && <Badge>{operatorLabel}</Badge>}
            <span className="text-muted-foreground">
              <DateTime value={created_at} format="datetime" />
            </span>
            {unread && <Badge tone="info">Unread</Badge>}
          </p>
          <p className="whitespace-pre-wrap wrap-anywhere">
            <bdi>{body}</bdi>
          </p>
        </div>
      ))}
      {reply(thread)}
    </Card>
  ));
}
