'use client';

import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { cn } from './cn';
import { Link } from './link';

export interface Tab {
  href: string;
  label: string;
  /** For tabs that differ only in their query string. Otherwise the path decides. */
  active?: boolean;
}

/** The longest of `hrefs` that the current path is at or under. */
export function useCurrentHref(hrefs: string[]): string | undefined {
  const pathname = usePathname();
  const matching = hrefs.filter((href) => pathname === href || pathname.startsWith(`${href}/`));
  return matching.sort((first, second) => second.length - first.length)[0];
}

export function Tabs({ label, tabs }: { label: string; tabs: readonly Tab[] }): ReactNode {
  const current = useCurrentHref(tabs.map((tab) => tab.href));
  return (
    <nav aria-label={label} className="flex gap-5 overflow-x-auto shadow-[inset_0_-1px_var(--border)]">
      {tabs.map(({ href, label: text, active = href === current }) => (
        <Link
          key={href}
          href={href}
          aria-current={active ? 'page' : undefined}
          className={cn(
            'border-b-2 py-2 font-medium whitespace-nowrap focus-visible:-outline-offset-2',
            active ? 'border-link' : 'text-muted-foreground hover:text-foreground border-transparent',
          )}
        >
          {text}
        </Link>
      ))}
    </nav>
  );
}
