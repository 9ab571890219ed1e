'use client';

import { Bell } from 'lucide-react';
import * as Popover from 'radix-ui/popover';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { DateTime } from '@/components/ui/date-time';
import { Link } from '@/components/ui/link';
import { popoverClass } from '@/components/ui/menu';
import { useOperation, usePreview } from '@/components/ui/use-operation';
import type {
  countUnreadNotifications,
  listNotifications,
  markNotificationsRead,
} from '@/lib/notifications/members/operations';

const POLL_MS = 60_000;
const SHOWN = 30;

function NotificationList({ onRead }: { onRead: (unread: number) => void }): ReactNode {
  const { data, error } = usePreview<typeof listNotifications>('notifications.list', { limit: SHOWN }, 0);
  const marking = useOperation<typeof markNotificationsRead>('notifications.mark_read', { refresh: false });
  const [isRead, setRead] = useState(false);
  const newest = data?.data[0];

  async function markRead(id: string): Promise<void> {
    const result = await marking.run({ id });
    if (result.error) return;
    setRead(true);
    onRead(result.data.unread);
  }

  return (
    <>
      <div className="flex h-11 items-center justify-between border-b px-3">
        <h2 className="font-semibold">Notifications</h2>
        {newest?.unread && !isRead && (
          <Button variant="ghost" size="sm" pending={marking.pending} onClick={() => markRead(newest.id)}>
            Mark all as read
          </Button>
        )}
      </div>
      {newest ? (
        <ul className="max-h-[60dvh] overflow-y-auto p-1">
          {data.data.map(({ id, text, path, unread, created_at }) => (
            <li key={id}>
              <Popover.Close asChild>
                <Link href={path} prefetch={false} className="hover:bg-muted flex gap-2.5 rounded-md p-2">
                  <span className={cn('mt-1.5 size-2 shrink-0 rounded-full', unread && !isRead && 'bg-link')}>
                    {unread && !isRead && <span className="sr-only">Unread:</span>}
                  </span>
                  <span className="min-w-0 wrap-anywhere">
                    {text}
                    <span className="text-muted-foreground block text-xs">
                      <DateTime value={created_at} format="datetime" />
                    </span>
                  </span>
                </Link>
              </Popover.Close>
            </li>
          ))}
        </ul>
      ) : (
        <p role="status" className="text-muted-foreground px-3 py-8 text-center">
          {data
            ? 'Nothing yet. Failed payments, approvals and disputes show here.'
            : (error?.message ?? 'Loading…')}
        </p>
      )}
      <Popover.Close asChild>
        <Link
          href="/settings/notifications"
          className="text-muted-foreground hover:text-foreground block border-t px-3 py-2.5 text-[13px]"
        >
          Choose what is e-mailed
        </Link>
      </Popover.Close>
    </>
  );
}

/** The page's own count, until a later look finds another. */
function useUnreadCount(rendered: number): [number, (count: number) => void] {
  const { run } = useOperation<typeof countUnreadNotifications>('notifications.count_unread', {
    refresh: false,
  });
  const [later, setLater] = useState({ rendered, count: rendered });
  const setCount = (count: number): void => setLater({ rendered, count });
  const poll = useEffectEvent(async () => {
    if (document.hidden) return;
    const { data } = await run({});
    if (data) setCount(data.unread);
  });
  useEffect(() => {
    const timer = setInterval(poll, POLL_MS);
    return () => clearInterval(timer);
  }, []);
  return [later.rendered === rendered ? later.count : rendered, setCount];
}

export function NotificationMenu({ unread: rendered }: { unread: number }): ReactNode {
  const [unread, setUnread] = useUnreadCount(rendered);
  return (
    <Popover.Root>
      <Popover.Trigger asChild>
        <Button
          variant="ghost"
          size="icon"
          className="relative ms-auto"
          aria-label={unread > 0 ? `Notifications, ${unread} unread` : 'Notifications'}
        >
          <Bell />
          {unread > 0 && (
            <span
              aria-hidden
              className="bg-primary text-primary-foreground absolute -end-0.5 -top-0.5 min-w-4 rounded-full px-1 text-[10px] leading-4 font-semibold"
            >
              {unread > 99 ? '99+' : unread}
            </span>
          )}
        </Button>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          align="end"
          sideOffset={4}
          collisionPadding={8}
          aria-label="Notifications"
          className={cn(popoverClass, 'w-96 max-w-[calc(100vw-1rem)]')}
        >
          <NotificationList onRead={setUnread} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
