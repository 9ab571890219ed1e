import { Coins } from 'lucide-react';
import type { ReactNode } from 'react';
import { loadFeatures, loadPlans } from '@/components/plans/load-catalog';
import { ARCHIVED_FILTER } from '@/components/plans/plan-words';
import { SectionTabs } from '@/components/shell/section-tabs';
import { ActionButton } from '@/components/ui/action-button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { Menu } from '@/components/ui/menu';
import { Money } from '@/components/ui/money';
import { Can } from '@/components/ui/operation-provider';
import { Page } from '@/components/ui/page';
import { EditPackDialog, NewPackDialog } from '@/components/usage/pack-editor';
import { formatQuantity } from '@/lib/core/money';
import { type archivePack, listPacks, type restorePack } from '@/lib/usage/credits/pack-operations';
import type { PackView } from '@/lib/usage/schemas';

export const metadata = { title: 'Credit packs' };

function packMenu(pack: PackView): ReactNode {
  return (
    <Can permission="catalog:write">
      <Menu label={`Actions for ${pack.name}`}>
        <EditPackDialog pack={pack} />
        <ActionButton<typeof archivePack | typeof restorePack>
          operation={pack.archived_at ? 'credit_packs.restore' : 'credit_packs.archive'}
          input={{ pack: pack.key }}
        >
          {pack.archived_at ? 'Restore' : 'Archive'}
        </ActionButton>
      </Menu>
    </Can>
  );
}

export default async function CreditPacksPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const [features, plans] = await Promise.all([loadFeatures(), loadPlans()]);
  const sellable = features
    .filter(
      ({ aggregation, draws_from }) => (aggregation === 'sum' || aggregation === 'count') && !draws_from,
    )
    .map(({ key, name }) => ({ value: key, label: name }));
  const nameOf = (key: string): string => features.find((feature) => feature.key === key)?.name ?? key;
  return (
    <Page
      title="Credit packs"
      tabs={<SectionTabs />}
      actions={<NewPackDialog features={sellable} currency={plans[0]?.currency ?? 'USD'} />}
    >
      <DataTable
        noun="packs"
        operation={listPacks}
        searchParams={searchParams}
        filters={[ARCHIVED_FILTER]}
        columns={[
          { header: 'Name', className: 'wrap-anywhere font-medium', cell: ({ name }) => name },
          { header: 'Grants', cell: ({ value, feature }) => `${formatQuantity(value)} ${nameOf(feature)}` },
          {
            header: 'Expires',
            hideBelow: 'sm',
            cell: ({ expires_in_days: days }) => (days ? `After ${days} days` : 'Never'),
          },
          {
            header: 'Price',
            align: 'end',
            cell: ({ amount, currency }) => <Money amount={amount} currency={currency} />,
          },
          { header: '', cell: packMenu },
        ]}
        empty={
          <EmptyState
            icon={<Coins />}
            title="No credit packs yet"
            description="A pack sells extra units of a metered feature, so that a customer at their limit can carry on."
          />
        }
      />
    </Page>
  );
}
