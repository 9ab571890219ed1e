import type { ReactNode } from 'react';
import { StatusBadge } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import type { PlanView } from '@/lib/catalog/plan-schemas';
import { listSubscriptions } from '@/lib/subscriptions/read-operations';

export async function PlanSubscribers({ plan }: { plan: PlanView }): Promise<ReactNode> {
  const { data, has_more } = await query(listSubscriptions, { plan: plan.key, status: 'live', limit: 10 });
  const seeAll = (
    <ButtonLink size="sm" href={`/subscriptions?plan=${plan.key}&status=live`}>
      See all
    </ButtonLink>
  );
  return (
    <Section title="Subscribers" actions={has_more && seeAll}>
      <Table
        label="Subscribers"
        rows={data}
        rowHref={({ id }) => `/subscriptions/${id}`}
        empty="No one has subscribed yet. Subscribe a customer from their page, or share your pricing page."
        columns={[
          {
            header: 'Customer',
            className: 'wrap-anywhere',
            cell: (subscription) => subscription.customer_name,
          },
          { header: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
          {
            header: 'Period ends',
            align: 'end',
            cell: ({ current_period_end }) => <DateTime value={current_period_end} />,
          },
        ]}
      />
    </Section>
  );
}
