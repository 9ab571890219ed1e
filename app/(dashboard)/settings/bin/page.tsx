import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { CustomerDataItems } from '@/components/retention/customer-data-items';
import { ActionButton } from '@/components/ui/action-button';
import { BulkAction } from '@/components/ui/bulk-action';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { humanize } from '@/components/ui/humanize';
import { Menu } from '@/components/ui/menu';
import { Can } from '@/components/ui/operation-provider';
import { Page } from '@/components/ui/page';
import { can } from '@/lib/api/query';
import { listBin } from '@/lib/retention/bin-operations';

export const metadata = { title: 'Bin' };

export default async function BinPage({ searchParams }: { searchParams: SearchParams }): Promise<ReactNode> {
  const restore = (await can('customers:write')) && (
    <BulkAction
      operation="bin.restore"
      label="Restore"
      noun="record"
      description="Each comes back as it was, with its ID."
    />
  );
  return (
    <Page title="Bin" description="What has been deleted can be restored until it is purged.">
      <DataTable
        noun="deleted records"
        operation={listBin}
        searchParams={searchParams}
        exportable={false}
        bulkActions={restore}
        filters={[{ name: 'kind', label: 'Kind', options: listBin.input.shape.kind.unwrap().options }]}
        columns={[
          { header: 'Name', className: 'wrap-anywhere', cell: ({ name }) => name },
          { header: 'Kind', cell: ({ kind }) => humanize(kind) },
          { header: 'Deleted by', hideBelow: 'lg', cell: ({ deleted_by }) => deleted_by },
          {
            header: 'Kept until',
            hideBelow: 'sm',
            cell: ({ kept_until }) => <DateTime value={kept_until} />,
          },
          {
            header: '',
            cell: ({ id, kind, name, object }) => (
              <div className="flex items-center gap-1">
                <ActionButton
                  operation="bin.restore"
                  input={{ id }}
                  size="sm"
                  aria-label={`Restore ${name}`}
                  success="Restored"
                >
                  Restore
                </ActionButton>
                {kind === 'customer' && (
                  <Can permission="audit:read">
                    <Menu label={`More for ${name}`}>
                      <CustomerDataItems id={object} name={name} />
                    </Menu>
                  </Can>
                )}
              </div>
            ),
          },
        ]}
        empty={
          <EmptyState
            icon={<Trash2 />}
            title="The bin is empty"
            description="Deleted customers, contacts, drafts, templates, products, tax rates and webhook endpoints wait here."
          />
        }
      />
    </Page>
  );
}
