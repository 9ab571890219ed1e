import type { ReactNode } from 'react';
import { Translated } from '@/components/i18n/translated';
import { loadPlans } from '@/components/plans/load-catalog';
import { Section } from '@/components/ui/card';
import { Page } from '@/components/ui/page';
import { AccessTable } from '@/components/usage/access-table';
import { CounterMenu } from '@/components/usage/counter-menu';
import { CreditHistory } from '@/components/usage/credit-history';
import { EntityTable } from '@/components/usage/entity-table';
import { GrantTable } from '@/components/usage/grant-table';
import { MeterRow } from '@/components/usage/meter-row';
import { ReservationTable } from '@/components/usage/reservation-table';
import { query } from '@/lib/api/query';
import { getCustomer } from '@/lib/customers/operations';
import { listEntitlements, listMeters } from '@/lib/usage/entitlements/entitlement-operations';
import { listGrantEntries } from '@/lib/usage/credits/grant-operations';
import { listOverrides } from '@/lib/usage/entitlements/override-operations';

export const metadata = { title: 'Access and usage' };

interface CustomerUsagePageProps {
  params: Promise<{ id: string }>;
  searchParams: Promise<Record<string, string | undefined>>;
}

export default async function CustomerUsagePage({
  params,
  searchParams,
}: CustomerUsagePageProps): Promise<ReactNode> {
  const { id: customer, name, timezone } = await query(getCustomer, { customer: (await params).id });
  const cursors = await searchParams;
  const [entitlements, meters, overrides, history, plans] = await Promise.all([
    query(listEntitlements, { customer }),
    query(listMeters, { customer }),
    query(listOverrides, { customer }),
    query(listGrantEntries, { customer, cursor: cursors.cursor, limit: 10 }),
    loadPlans(),
  ]);
  const names = new Map(entitlements.data.map((one) => [one.feature, one.name]));
  return (
    <Page title="Access and usage" back={{ href: `/customers/${customer}`, label: name }}>
      {meters.data.length > 0 && (
        <Translated locale="en" areas={['usage', 'subscription']}>
          <ul className="bg-card divide-y rounded-lg border">
            {meters.data.map((meter) => (
              <MeterRow
                key={meter.entitlement.feature}
                meter={meter}
                locale="en"
                timeZone={timezone}
                operator={{ customer, actions: <CounterMenu customer={customer} meter={meter} /> }}
              />
            ))}
          </ul>
        </Translated>
      )}
      {entitlements.data
        .filter(({ type }) => type === 'entity')
        .map((entitlement) => (
          <EntityTable
            key={entitlement.feature}
            customer={customer}
            entitlement={entitlement}
            cursor={cursors[`after.${entitlement.feature}`]}
          />
        ))}
      <Section title="Access">
        <AccessTable
          customer={customer}
          entitlements={entitlements.data}
          overrides={overrides.data}
          planNames={new Map(plans.map((plan) => [plan.key, plan.name]))}
        />
      </Section>
      <GrantTable customer={customer} names={names} cursor={cursors.grants} />
      <ReservationTable customer={customer} names={names} cursor={cursors.reservations} />
      {history.data.length > 0 && (
        <Section title="Credit history">
          <CreditHistory page={history} names={names} locale="en" />
        </Section>
      )}
    </Page>
  );
}
