import { ArrowUpRight, Layers } from 'lucide-react';
import type { ReactNode } from 'react';
import { loadFeatures } from '@/components/plans/load-catalog';
import { ARCHIVED_FILTER, PlanBadges, priceInWords } from '@/components/plans/plan-words';
import { SectionTabs } from '@/components/shell/section-tabs';
import { buttonClass, ButtonLink } from '@/components/ui/button';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { countOf } from '@/components/ui/humanize';
import { Can } from '@/components/ui/operation-provider';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { listPlans } from '@/lib/catalog/plan-operations';
import { getStorefront } from '@/lib/checkout/operations';

export const metadata = { title: 'Plans' };

const KINDS = [
  { value: 'base', label: 'Plans' },
  { value: 'addon', label: 'Add-ons' },
];

export default async function PlansPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const [features, storefront] = await Promise.all([loadFeatures(), query(getStorefront, {})]);
  const actions = (
    <>
      <a href={storefront.pricing_url} target="_blank" className={buttonClass()}>
        Pricing page <ArrowUpRight />
      </a>
      <Can permission="catalog:write">
        <ButtonLink href="/plans/new" variant="primary">
          New plan
        </ButtonLink>
      </Can>
    </>
  );
  return (
    <Page title="Plans" tabs={<SectionTabs />} actions={actions}>
      <DataTable
        noun="plans"
        operation={listPlans}
        searchParams={searchParams}
        rowHref={(plan) => `/plans/${plan.id}`}
        filters={[{ name: 'kind', label: 'Kind', options: KINDS }, ARCHIVED_FILTER]}
        columns={[
          {
            header: 'Name',
            className: 'wrap-anywhere',
            cell: (plan) => (
              <>
                {plan.name} <PlanBadges plan={plan} />
              </>
            ),
          },
          { header: 'Price', cell: (plan) => priceInWords(plan, features) },
          {
            header: 'Trial',
            hideBelow: 'md',
            cell: ({ trial_days }) => trial_days > 0 && countOf(trial_days, 'day'),
          },
          { header: 'Key', hideBelow: 'lg', cell: ({ key }) => <code className="text-[13px]">{key}</code> },
        ]}
        empty={
          <EmptyState
            icon={<Layers />}
            title="No plans yet"
            description="A plan is what customers subscribe to: a fixed fee, a price per seat, usage, or any mix of them."
          />
        }
      />
    </Page>
  );
}
