'use client';

import { ChevronsUpDown, FlaskConical, Globe, Settings } from 'lucide-react';
import { type ReactNode, startTransition } from 'react';
import { Menu, MenuChoice, MenuItem, MenuLabel, MenuSeparator } from '@/components/ui/menu';
import type { MemberSession } from '@/lib/auth/session';

export const sidebarButtonClass =
  'hover:bg-foreground/4 flex w-full items-center gap-2.5 rounded-md p-1.5 text-start';

interface WorkspaceMenuProps extends Pick<MemberSession, 'organization' | 'organizations' | 'environments'> {
  environmentId: string;
  switchEnvironment: (id: string) => Promise<unknown>;
  switchOrganization: (id: string) => Promise<unknown>;
}

/** The switch between live and the sandboxes, and between organisations. */
export function WorkspaceMenu(props: WorkspaceMenuProps): ReactNode {
  const { organization, organizations, environments, environmentId } = props;
  const current = environments.find(({ id }) => id === environmentId);
  const switchTo = (action: (id: string) => Promise<unknown>, id: string) => (): void =>
    startTransition(async () => {
      await action(id);
    });

  const trigger = (
    <button type="button" className={sidebarButtonClass}>
      <span
        aria-hidden
        className="bg-primary text-primary-foreground grid size-7 shrink-0 place-items-center rounded-md font-semibold uppercase"
      >
        {[...organization.name][0]}
      </span>
      <span className="min-w-0 grow leading-tight">
        <span className="block truncate font-semibold">{organization.name}</span>
        <span
          className={`block truncate text-xs ${current?.mode === 'live' ? 'text-success' : 'text-warning'}`}
        >
          {current?.name}
        </span>
      </span>
      <span className="sr-only">Switch environment</span>
      <ChevronsUpDown className="text-muted-foreground size-4 shrink-0" />
    </button>
  );

  return (
    <Menu trigger={trigger} align="start">
      <MenuLabel>Environment</MenuLabel>
      {environments.map(({ id, name, mode }) => (
        <MenuChoice key={id} checked={id === environmentId} onClick={switchTo(props.switchEnvironment, id)}>
          {mode === 'live' ? <Globe /> : <FlaskConical />}
          <span className="truncate">{name}</span>
        </MenuChoice>
      ))}
      <MenuItem href="/settings/sandboxes">
        <Settings />
        Manage sandboxes
      </MenuItem>
      {organizations.length > 1 && (
        <>
          <MenuSeparator />
          <MenuLabel>Organisation</MenuLabel>
          {organizations.map(({ id, name }) => (
            <MenuChoice
              key={id}
              checked={id === organization.id}
              onClick={switchTo(props.switchOrganization, id)}
            >
              <span className="truncate">{name}</span>
            </MenuChoice>
          ))}
        </>
      )}
    </Menu>
  );
}
