import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { query } from '@/lib/api/query';
import { marketplaceSettingsOperations } from '@/lib/payouts/settings';

export default async function PayoutsLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { enabled } = await query(marketplaceSettingsOperations.get, {});
  if (!enabled) redirect('/settings/marketplace');
  return children;
}
