import { ToggleRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { EditFeatureDialog, NewFeatureDialog } from '@/components/features/feature-dialogs';
import { TYPE_OPTIONS, typeName } from '@/components/features/feature-words';
import { loadFeatures, loadPlans } from '@/components/plans/load-catalog';
import { ARCHIVED_FILTER } from '@/components/plans/plan-words';
import { SectionTabs } from '@/components/shell/section-tabs';
import { ActionButton } from '@/components/ui/action-button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { countOf } from '@/components/ui/humanize';
import { Menu } from '@/components/ui/menu';
import { Can } from '@/components/ui/operation-provider';
import { Page } from '@/components/ui/page';
import { type archiveFeature, listFeatures, type restoreFeature } from '@/lib/catalog/feature-operations';
import type { FeatureView } from '@/lib/catalog/feature-schemas';

export const metadata = { title: 'Features' };

function FeatureMenu({ feature, features }: { feature: FeatureView; features: FeatureView[] }): ReactNode {
  const input = { feature: feature.key };
  return (
    <Can permission="catalog:write">
      <Menu label={`Actions for ${feature.name}`}>
        <EditFeatureDialog feature={feature} features={features} />
        {feature.archived_at ? (
          <ActionButton<typeof restoreFeature>
            operation="features.restore"
            input={input}
            success="Feature restored"
          >
            Restore
          </ActionButton>
        ) : (
          <ActionButton<typeof archiveFeature>
            operation="features.archive"
            input={input}
            success="Feature archived"
            destructive
          >
            Archive
          </ActionButton>
        )}
      </Menu>
    </Can>
  );
}

export default async function FeaturesPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const [features, plans] = await Promise.all([loadFeatures(), loadPlans()]);

  function grantedBy({ key, draws_from: pool }: FeatureView): string {
    if (pool)
      return `${pool.rate} × ${features.find((other) => other.key === pool.feature)?.name ?? pool.feature}`;
    const granting = plans.filter(({ items }) => items.some(({ feature }) => feature === key));
    return granting.length === 0 ? 'No plan' : countOf(granting.length, 'plan');
  }

  return (
    <Page
      title="Features"
      tabs={<SectionTabs />}
      actions={<NewFeatureDialog features={features} look={{ variant: 'primary' }} />}
    >
      <DataTable
        noun="features"
        operation={listFeatures}
        searchParams={searchParams}
        filters={[{ name: 'type', label: 'Type', options: TYPE_OPTIONS }, ARCHIVED_FILTER]}
        columns={[
          { header: 'Name', className: 'font-medium wrap-anywhere', cell: ({ name }) => name },
          { header: 'Key', hideBelow: 'sm', cell: ({ key }) => <code className="text-[13px]">{key}</code> },
          { header: 'Type', cell: typeName },
          { header: 'Comes from', hideBelow: 'md', cell: grantedBy },
          { header: '', cell: (feature) => <FeatureMenu feature={feature} features={features} /> },
        ]}
        empty={
          <EmptyState
            icon={<ToggleRight />}
            title="No features yet"
            description="Features are what plans switch on, limit or charge for: seats, API calls, single sign-on."
          />
        }
      />
    </Page>
  );
}
