import { Gauge } from 'lucide-react';
import type { ReactNode } from 'react';
import { z } from 'zod';
import { loadEveryFeature } from '@/components/plans/load-catalog';
import { SectionTabs } from '@/components/shell/section-tabs';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import type { SearchParams } from '@/components/ui/data-table';
import { DataTableNavigation } from '@/components/ui/data-table-controls';
import { EmptyState } from '@/components/ui/empty-state';
import { Money, Quantity } from '@/components/ui/money';
import { Page } from '@/components/ui/page';
import { Table } from '@/components/ui/table';
import { UsageChart } from '@/components/usage/usage-chart';
import { UsageFilters } from '@/components/usage/usage-filters';
import { query } from '@/lib/api/query';
import { requireMember } from '@/lib/auth/session';
import { startOfCalendarUnit } from '@/lib/billing/periods';
import { addMilliseconds, DAY_MS, toIso } from '@/lib/core/time';
import { environmentTime } from '@/lib/operation/context';
import { getUsageMargin, summarizeUsage } from '@/lib/usage/history/summary-operations';

export const metadata = { title: 'Usage' };

const text = z.string().optional().catch(undefined);
const addressSchema = z.object({
  feature: text,
  customer: text,
  property: text,
  days: z.coerce.number().int().min(1).max(366).catch(30),
});

export default async function UsagePage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const { days, customer, property, ...address } = addressSchema.parse(await searchParams);
  const features = (await loadEveryFeature()).filter(({ type }) => type === 'metered' || type === 'gauge');
  const feature = features.find(({ key }) => key === address.feature) ?? features[0];
  if (!feature) {
    return (
      <Page title="Usage" tabs={<SectionTabs />}>
        <EmptyState
          className="rounded-lg border"
          icon={<Gauge />}
          title="Nothing is metered yet"
          description="Create a metered feature, put it on a plan, and have your app track it."
        >
          <ButtonLink href="/features">Go to features</ButtonLink>
        </EmptyState>
      </Page>
    );
  }

  const now = environmentTime((await requireMember()).caller.environment);
  const from = toIso(startOfCalendarUnit(addMilliseconds(now, (1 - days) * DAY_MS), 'day', 'UTC'));
  const interval = days > 90 ? 'month' : 'day';
  const scope = { feature: feature.key, customer, from };
  const [series, top, margin] = await Promise.all([
    query(summarizeUsage, { ...scope, interval, property, group_by: property ? 'property' : undefined }),
    query(summarizeUsage, { ...scope, group_by: customer ? 'entity' : 'customer', limit: 10 }),
    query(getUsageMargin, { customer, from }),
  ]);
  const eventsOf = (group: string | null): string =>
    `/usage/events?${new URLSearchParams({ feature: feature.key, from, customer: customer ?? group ?? '', ...(customer && group && { entity: group }) })}`;

  return (
    <Page title="Usage" tabs={<SectionTabs />}>
      <DataTableNavigation>
        <UsageFilters features={features.map(({ key, name }) => ({ value: key, label: name }))} />
        <UsageChart name={feature.name} summary={series} interval={interval} />
      </DataTableNavigation>
      <div className="grid items-start gap-8 lg:grid-cols-2">
        <Section
          title={customer ? 'By holder' : 'Top customers'}
          description={
            feature.type === 'gauge'
              ? 'Net change in the range. Days are in UTC.'
              : 'Voided events are left out. Days are in UTC.'
          }
        >
          <Table
            label="Largest users"
            rows={top.data}
            rowHref={({ group }) => eventsOf(group)}
            empty="Nobody in this range."
            columns={[
              {
                header: 'Name',
                className: 'wrap-anywhere',
                cell: ({ group, group_name }) => group_name ?? group ?? 'No holder named',
              },
              { header: 'Events', align: 'end', cell: ({ events }) => <Quantity value={events} /> },
              { header: feature.name, align: 'end', cell: ({ value }) => <Quantity value={value} /> },
            ]}
          />
        </Section>
        <Section title="Margin" description="Usage invoiced in the range, beside the cost of its events.">
          <Table
            label="Margin"
            rows={margin.data}
            empty="Send a cost with each event to see it here, beside what usage earns."
            columns={[
              {
                header: 'Feature',
                cell: (row) => features.find(({ key }) => key === row.feature)?.name ?? row.feature,
              },
              {
                header: 'Revenue',
                align: 'end',
                cell: ({ revenue, currency }) => <Money amount={revenue} currency={currency} />,
              },
              {
                header: 'Cost',
                align: 'end',
                hideBelow: 'sm',
                cell: ({ cost, currency }) => <Money amount={cost} currency={currency} />,
              },
              {
                header: 'Margin',
                align: 'end',
                cell: (row) => <Money amount={row.margin} currency={row.currency} />,
              },
            ]}
          />
        </Section>
      </div>
    </Page>
  );
}
