import type { ReactNode } from 'react';
import { KeysTable } from '@/components/api-keys/keys-table';
import { NewKeyDialog } from '@/components/api-keys/new-key-dialog';
import type { SearchParams } from '@/components/ui/data-table';
import { Page } from '@/components/ui/page';
import { requireMember } from '@/lib/auth/session';
import { secretKeyPermissions } from '@/lib/core/permissions';

export const metadata = { title: 'API keys' };

export default async function KeysPage({ searchParams }: { searchParams: SearchParams }): Promise<ReactNode> {
  const { mode } = (await requireMember()).caller.environment;
  return (
    <Page
      title="API keys"
      description={
        mode === 'live' ? 'These keys open live, and move real money.' : 'These keys open this sandbox only.'
      }
      actions={
        <NewKeyDialog permissions={secretKeyPermissions(mode)} defaultOpen={'new' in (await searchParams)} />
      }
    >
      <KeysTable searchParams={searchParams} />
    </Page>
  );
}
