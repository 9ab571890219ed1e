import type { ReactNode } from 'react';
import { BulkAction } from '@/components/ui/bulk-action';

export function CustomerBulkActions(): ReactNode {
  return (
    <>
      <BulkAction
        operation="portal_links.send"
        idField="customer"
        label="Invite"
        noun="customer"
        description="Each gets an e-mail with a link to their portal."
      />
      <BulkAction
        operation="customers.delete"
        idField="customer"
        label="Delete"
        noun="customer"
        description="They move to the bin, in Settings, from which you can restore them. Their portal and shared links stop working."
        destructive
      />
    </>
  );
}
