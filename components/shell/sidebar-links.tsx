'use client';

import type { ReactNode } from 'react';
import { NavLink } from './nav-link';
import { SIDEBAR } from './navigation';
import { useCurrentEntry, usePermitted } from './use-navigation';

export function SidebarLinks(): ReactNode {
  const current = useCurrentEntry();
  const permitted = usePermitted();
  return (
    <nav aria-label="Main" className="flex grow flex-col justify-between gap-6">
      {SIDEBAR.map((entries, group) => (
        <div key={group} className="flex flex-col gap-0.5">
          {entries.filter(permitted).map((entry) => (
            <NavLink key={entry.href} href={entry.href} current={entry === current}>
              <entry.icon />
              {entry.label}
            </NavLink>
          ))}
        </div>
      ))}
    </nav>
  );
}
