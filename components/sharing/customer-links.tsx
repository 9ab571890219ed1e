import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { listSharedLinks } from '@/lib/sharing/link-operations';
import { LINK_NAME_COLUMN, LINK_STATE_COLUMNS, linkHref } from './link-columns';
import { NewLinkDialog } from './link-dialogs';

export async function CustomerLinks({ customer }: { customer: string }): Promise<ReactNode> {
  const links = await query(listSharedLinks, { customer, limit: 5 });
  const actions = (
    <>
      {links.has_more && (
        <ButtonLink size="sm" href={`/shared-links?customer=${customer}`}>
          View all
        </ButtonLink>
      )}
      <NewLinkDialog customer={customer} />
    </>
  );
  return (
    <Section title="Shared links" actions={actions}>
      <Table
        label="Shared links"
        rows={links.data}
        rowHref={linkHref}
        columns={[LINK_NAME_COLUMN, ...LINK_STATE_COLUMNS]}
        empty="Let their accountant or auditor take part without an account."
      />
    </Section>
  );
}
