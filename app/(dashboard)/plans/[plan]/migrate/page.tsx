import type { ReactNode } from 'react';
import { loadPlan } from '@/components/plans/load-catalog';
import { MigrationProgress } from '@/components/subscriptions/migration-progress';
import { pricePerPeriod } from '@/components/subscriptions/price-per-period';
import { ActionButton } from '@/components/ui/action-button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { countOf } from '@/components/ui/humanize';
import { Money } from '@/components/ui/money';
import { Page } from '@/components/ui/page';
import { Tabs } from '@/components/ui/tabs';
import { query } from '@/lib/api/query';
import {
  type createPlanMigration,
  listPlanMigrations,
  previewPlanMigration,
} from '@/lib/subscriptions/migration-operations';

interface MigratePageProps {
  params: Promise<{ plan: string }>;
  searchParams: SearchParams;
}

export const metadata = { title: 'Move subscribers' };

const EFFECTS = {
  period_end: 'Nothing is charged now. Each pays the new price from their next renewal.',
  now: 'Each is invoiced or credited at once for the rest of their period, as the list shows.',
};

export default async function MigratePage({ params, searchParams }: MigratePageProps): Promise<ReactNode> {
  const plan = await loadPlan((await params).plan);
  const timing = (await searchParams).timing === 'now' ? 'now' : 'period_end';
  const input = { plan: plan.key, timing } as const;
  const [behind, migrations] = await Promise.all([
    query(previewPlanMigration, { ...input, limit: 1, include_total: true }),
    query(listPlanMigrations, { plan: plan.key, limit: 1 }),
  ]);
  const [latest] = migrations.data;
  const subscribers = countOf(behind.total ?? 0, 'subscriber');
  const start = behind.data.length > 0 && latest?.status !== 'running' && (
    <ActionButton<typeof createPlanMigration>
      operation="plan_migrations.create"
      input={{ ...input, to_version: plan.version }}
      variant="primary"
      confirm={{
        title: `Move ${subscribers} to version ${plan.version}?`,
        description: EFFECTS[timing],
        submitLabel: 'Move them',
      }}
    >
      Move {subscribers}
    </ActionButton>
  );
  const tabs = [
    { href: '?timing=period_end', label: 'At their next renewal', active: timing === 'period_end' },
    { href: '?timing=now', label: 'Now, prorated', active: timing === 'now' },
  ];
  return (
    <Page
      title={`Move subscribers to version ${plan.version}`}
      description="Prices are before discount, tax and usage. Customers with negotiated prices keep them, and are not listed."
      back={{ href: `/plans/${plan.key}`, label: plan.name }}
      actions={start}
      tabs={<Tabs label="When" tabs={tabs} />}
    >
      {latest && <MigrationProgress migration={latest} />}
      <DataTable
        noun="subscribers"
        operation={previewPlanMigration}
        input={{ ...input, from_version: undefined }}
        searchParams={searchParams}
        rowHref={({ id }) => `/subscriptions/${id}`}
        columns={[
          { header: 'Customer', className: 'wrap-anywhere', cell: (row) => row.customer_name },
          {
            header: 'Pays',
            align: 'end',
            hideBelow: 'sm',
            cell: ({ before, currency }) => pricePerPeriod(before.recurring_amount, { ...before, currency }),
          },
          {
            header: 'Will pay',
            align: 'end',
            cell: ({ after, currency, skip_reason }) =>
              after ? (
                pricePerPeriod(after.recurring_amount, { ...after, currency })
              ) : (
                <span className="text-warning whitespace-normal">Skipped. {skip_reason}</span>
              ),
          },
          timing === 'now'
            ? {
                header: 'Billed now, in total',
                align: 'end',
                cell: ({ after, currency }) =>
                  after && <Money amount={after.total_now} currency={currency} />,
              }
            : {
                header: 'From',
                align: 'end',
                cell: ({ after }) => after && <DateTime value={after.effective_at} />,
              },
        ]}
        empty={
          <EmptyState
            title="Nobody is left to move"
            description={`No subscriber ${timing === 'now' ? 'is' : 'will renew'} on an older version.`}
          />
        }
      />
    </Page>
  );
}
