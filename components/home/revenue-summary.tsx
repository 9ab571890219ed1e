import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { Card, Section } from '@/components/ui/card';
import { Chart } from '@/components/ui/chart';
import { EmptyNote } from '@/components/ui/empty-state';
import { countOf } from '@/components/ui/humanize';
import { Money, Quantity } from '@/components/ui/money';
import { Stat, StatGroup } from '@/components/ui/stat';
import { query } from '@/lib/api/query';
import { formatMoney } from '@/lib/core/money';
import { getBilledRevenue } from '@/lib/reports/billed-revenue';
import { getOverview } from '@/lib/reports/overview';
import { getRecurringRevenue } from '@/lib/reports/recurring-revenue';

function CurrencyLinks({ currencies, current }: { currencies: string[]; current: string }): ReactNode {
  if (currencies.length < 2) return null;
  return (
    <nav aria-label="Currency" className="bg-muted flex flex-wrap rounded-lg p-0.5">
      {currencies.map((code) => (
        <ButtonLink
          key={code}
          size="sm"
          href={`/?currency=${code}`}
          variant={code === current ? 'secondary' : 'ghost'}
          aria-current={code === current}
        >
          {code}
        </ButtonLink>
      ))}
    </nav>
  );
}

/** One currency at a time, since adding them up would need a rate. */
export async function RevenueSummary({
  requestedCurrency,
}: {
  requestedCurrency: unknown;
}): Promise<ReactNode> {
  const [recurring, billed, overview] = await Promise.all([
    query(getRecurringRevenue, {}),
    query(getBilledRevenue, {}),
    query(getOverview, {}),
  ]);
  const largestFirst = recurring.data.toSorted((first, second) => second.mrr - first.mrr);
  const currencies = [
    ...new Set([...largestFirst, ...billed.data, ...overview.receivables].map((row) => row.currency)),
  ];
  const currency = currencies.find((code) => code === requestedCurrency) ?? currencies[0];
  if (!currency) {
    return (
      <Section title="Revenue">
        <EmptyNote>Revenue shows here from your first paying subscription or invoice.</EmptyNote>
      </Section>
    );
  }

  const inCurrency = (row: { currency: string }): boolean => row.currency === currency;
  const { mrr = 0, arr = 0 } = recurring.data.find(inCurrency) ?? {};
  const { amount_due = 0, amount_overdue = 0 } = overview.receivables.find(inCurrency) ?? {};
  const months = billed.data.filter(inCurrency);
  const [thisMonth = 0, lastMonth = 0] = months.map((month) => month.revenue).reverse();
  const money = (amount: number): ReactNode => <Money amount={amount} currency={currency} />;

  return (
    <Section title="Revenue" actions={<CurrencyLinks currencies={currencies} current={currency} />}>
      <StatGroup>
        <Stat
          label="Monthly recurring"
          value={money(mrr)}
          hint={`${formatMoney(arr, currency)} a year`}
          href="/reports/mrr"
        />
        <Stat
          label="Billed this month"
          value={money(thisMonth)}
          hint={`${formatMoney(lastMonth, currency)} last month`}
          href="/invoices"
        />
        <Stat
          label="Owed to you"
          value={money(amount_due)}
          hint={`${formatMoney(amount_overdue, currency)} overdue`}
          href="/invoices?status=open"
        />
        <Stat
          label="Subscriptions"
          value={<Quantity value={overview.paying_subscriptions} />}
          hint={overview.trials > 0 ? `and ${countOf(overview.trials, 'trial')}` : 'No trials'}
          href="/subscriptions"
        />
      </StatGroup>
      {months.length > 0 && (
        <Card>
          <h3 className="font-medium">Billed by month</h3>
          <p className="text-muted-foreground mb-4 text-[13px]">Invoices less credit notes, without tax.</p>
          <Chart
            label={`Revenue billed by month, in ${currency}`}
            kind="bars"
            data={months}
            x="month"
            xFormat="month"
            series={[{ key: 'revenue', label: 'Billed' }]}
            currency={currency}
          />
        </Card>
      )}
    </Section>
  );
}
