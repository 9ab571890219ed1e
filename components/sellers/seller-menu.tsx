import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Badge } from '@/components/ui/badge';
import { Menu, MenuItem } from '@/components/ui/menu';
import type { archiveSeller, makeSellerDefault, restoreSeller } from '@/lib/sellers/operations';
import type { SellerView } from '@/lib/sellers/schemas';

export function SellerBadge({ seller }: { seller: SellerView }): ReactNode {
  if (seller.default) return <Badge tone="info">Default</Badge>;
  return seller.archived_at && <Badge>Archived</Badge>;
}

export function SellerMenu({ seller }: { seller: SellerView }): ReactNode {
  const { id, name } = seller;
  return (
    <Menu label={`Actions for ${name}`}>
      <MenuItem href={`/settings/brand?seller=${id}`}>Brand</MenuItem>
      {seller.archived_at && (
        <ActionButton<typeof restoreSeller> operation="sellers.restore" input={{ id }} success="Restored">
          Restore
        </ActionButton>
      )}
      {!seller.archived_at && !seller.default && (
        <>
          <ActionButton<typeof makeSellerDefault>
            operation="sellers.make_default"
            input={{ id }}
            success="Default changed"
            confirm={{
              title: `Make ${name} the default?`,
              description:
                'From now on it invoices every customer who is not assigned to another seller, renewals included.',
              submitLabel: 'Make default',
            }}
          >
            Make default
          </ActionButton>
          <ActionButton<typeof archiveSeller>
            operation="sellers.archive"
            input={{ id }}
            success="Archived"
            destructive
          >
            Archive
          </ActionButton>
        </>
      )}
    </Menu>
  );
}
