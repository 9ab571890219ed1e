import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { humanize } from '@/components/ui/humanize';
import { Page } from '@/components/ui/page';
import { STRIPE_OBJECT_TYPES } from '@/db/schema/stripe-move';
import { listStripeProblems } from '@/lib/imports/stripe/operations';

export const metadata = { title: 'What could not be copied' };

export default function StripeProblemsPage({ searchParams }: { searchParams: SearchParams }): ReactNode {
  return (
    <Page
      title={metadata.title}
      description="Change it in Stripe and copy again, or set it up here by hand."
      back={{ href: '/settings/stripe', label: 'Move from Stripe' }}
    >
      <DataTable
        noun="problems"
        operation={listStripeProblems}
        searchParams={searchParams}
        filters={[{ name: 'type', label: 'Kind', options: STRIPE_OBJECT_TYPES }]}
        empty={<EmptyState title="Nothing was left out" />}
        columns={[
          { header: 'Kind', hideBelow: 'sm', cell: ({ type }) => humanize(type) },
          { header: 'In Stripe', className: 'font-mono text-xs', cell: ({ stripe_id }) => stripe_id },
          {
            header: 'Outcome',
            hideBelow: 'sm',
            cell: ({ copied }) => (
              <Badge tone={copied ? 'warning' : 'danger'}>{copied ? 'Copied in part' : 'Left out'}</Badge>
            ),
          },
          { header: 'Why', cell: ({ problem }) => problem },
        ]}
      />
    </Page>
  );
}
