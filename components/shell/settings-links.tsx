'use client';

import { ChevronRight } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Select } from '@/components/ui/input';
import { useCurrentHref } from '@/components/ui/tabs';
import { NavLink } from './nav-link';
import { SETTINGS_GROUPS } from './navigation';
import { usePermitted } from './use-navigation';

export function SettingsLinks(): ReactNode {
  const router = useRouter();
  const permitted = usePermitted();
  const groups = SETTINGS_GROUPS.map(({ pages, ...group }) => ({
    ...group,
    pages: pages.filter(permitted),
  })).filter(({ pages }) => pages.length > 0);
  const current = useCurrentHref(groups.flatMap(({ pages }) => pages.map((page) => page.href)));
  return (
    <nav aria-label="Settings" className="shrink-0 md:w-44">
      <Select
        aria-label="Settings page"
        className="md:hidden"
        value={current}
        onChange={(event) => router.push(event.target.value)}
      >
        {groups.map(({ label, pages }) => (
          <optgroup key={label} label={label}>
            {pages.map((page) => (
              <option key={page.href} value={page.href}>
                {page.label}
              </option>
            ))}
          </optgroup>
        ))}
      </Select>
      <div className="-ms-2 flex flex-col gap-2 max-md:hidden">
        {groups.map(({ label, folded, pages }) => (
          <details key={label} open={!folded || pages.some(({ href }) => href === current)} className="group">
            <summary className="flex cursor-pointer list-none items-center justify-between rounded-md px-2 py-1 text-xs font-semibold">
              {label}
              <ChevronRight className="text-muted-foreground size-3.5 group-open:rotate-90" />
            </summary>
            {pages.map((page) => (
              <NavLink key={page.href} href={page.href} current={page.href === current}>
                {page.label}
              </NavLink>
            ))}
          </details>
        ))}
      </div>
    </nav>
  );
}
