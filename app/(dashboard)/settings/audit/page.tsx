import type { ReactNode } from 'react';
import { AuditTable } from '@/components/audit/audit-table';
import type { SearchParams } from '@/components/ui/data-table';
import { Page } from '@/components/ui/page';
import { requireMember } from '@/lib/auth/session';

export const metadata = { title: 'Audit log' };

const DESCRIPTIONS = {
  live: 'Who did what. No entry can be changed or removed.',
  sandbox: 'Who did what in this sandbox. Sign-ins and changes to the team are in the log of live.',
};

export default async function AuditPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const { mode } = (await requireMember()).caller.environment;
  return (
    <Page title="Audit log" description={DESCRIPTIONS[mode]}>
      <AuditTable searchParams={searchParams} />
    </Page>
  );
}
