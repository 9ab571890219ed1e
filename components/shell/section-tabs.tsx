'use client';

import type { ReactNode } from 'react';
import { Tabs } from '@/components/ui/tabs';
import { useCurrentEntry, usePermitted } from './use-navigation';

/** The pages that share the current sidebar entry. */
export function SectionTabs(): ReactNode {
  const entry = useCurrentEntry();
  const permitted = usePermitted();
  const tabs = entry?.tabs?.filter(permitted) ?? [];
  return entry && tabs.length > 1 ? <Tabs label={entry.label} tabs={tabs} /> : null;
}
