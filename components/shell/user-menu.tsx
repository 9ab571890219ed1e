'use client';

import { LogOut, Monitor, Moon, Sun, UserRound } from 'lucide-react';
import { useTheme } from 'next-themes';
import { type ReactNode, startTransition } from 'react';
import { humanize } from '@/components/ui/humanize';
import { Menu, MenuChoice, MenuItem, MenuLabel, MenuSeparator } from '@/components/ui/menu';
import type { MemberSession } from '@/lib/auth/session';
import { sidebarButtonClass } from './workspace-menu';

const THEMES = { light: Sun, dark: Moon, system: Monitor };

export function UserMenu({
  user,
  role,
  signOut,
}: Pick<MemberSession, 'user' | 'role'> & { signOut: () => Promise<void> }): ReactNode {
  const { theme, setTheme } = useTheme();
  const trigger = (
    <button type="button" className={sidebarButtonClass}>
      <span
        aria-hidden
        className="bg-foreground/10 grid size-5 shrink-0 place-items-center rounded-full text-[11px] font-medium uppercase"
      >
        {[...user.name][0]}
      </span>
      <span className="truncate">{user.name}</span>
    </button>
  );
  return (
    <Menu trigger={trigger} align="start">
      <MenuLabel>
        {user.email} · {humanize(role)}
      </MenuLabel>
      <MenuItem href="/settings/account">
        <UserRound />
        Account
      </MenuItem>
      <MenuSeparator />
      {Object.entries(THEMES).map(([name, Icon]) => (
        <MenuChoice key={name} checked={theme === name} onClick={() => setTheme(name)}>
          <Icon />
          {humanize(name)} theme
        </MenuChoice>
      ))}
      <MenuSeparator />
      <MenuItem onClick={() => startTransition(() => signOut())}>
        <LogOut />
        Sign out
      </MenuItem>
    </Menu>
  );
}
