'use client';

import { useSurface } from '@/components/ui/operation-provider';
import { useCurrentHref } from '@/components/ui/tabs';
import { type Destination, SIDEBAR, type SidebarEntry } from './navigation';

/** A filter for the destinations that the member's role can open, and that are switched on. */
export function usePermitted(): (destination: Destination) => boolean {
  const { permissions = [], switchedOff = [] } = useSurface();
  return ({ permission, href }) =>
    (permission === undefined || permissions.includes(permission)) &&
    !switchedOff.some((path) => href.startsWith(path));
}

const hrefsOf = ({ href, tabs = [] }: SidebarEntry): string[] => [href, ...tabs.map((tab) => tab.href)];

export function useCurrentEntry(): SidebarEntry | undefined {
  const entries = SIDEBAR.flat();
  const current = useCurrentHref(entries.flatMap(hrefsOf));
  return entries.find((entry) => current !== undefined && hrefsOf(entry).includes(current));
}
