import type { ReactNode } from 'react';
import { Tabs } from '@/components/ui/tabs';

const TABS = [
  { href: '/settings/email', label: 'Messages' },
  { href: '/settings/email/outbox', label: 'Outbox' },
];

export function EmailTabs(): ReactNode {
  return <Tabs label="E-mail" tabs={TABS} />;
}
