import { Percent } from 'lucide-react';
import type { ReactNode } from 'react';
import { countryName } from '@/components/customers/place-names';
import { NewTaxRateDialog, TaxRateMenu } from '@/components/tax/tax-rate-dialogs';
import { Section } from '@/components/ui/card';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { DateTime } from '@/components/ui/date-time';
import { EmptyState } from '@/components/ui/empty-state';
import { SwitchField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Link } from '@/components/ui/link';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { listSellers } from '@/lib/sellers/operations';
import { getTaxSettings, listTaxRates, type updateTaxSettings } from '@/lib/tax/operations';

export const metadata = { title: 'Tax' };

function RateDay({ label, day }: { label: string; day: string }): ReactNode {
  return (
    <span className="block text-xs text-muted-foreground">
      {label} <DateTime value={day} />
    </span>
  );
}

export default async function TaxPage({ searchParams }: { searchParams: SearchParams }): Promise<ReactNode> {
  const [settings, { data }] = await Promise.all([
    query(getTaxSettings, {}),
    query(listSellers, { limit: 100, order: 'asc' }),
  ]);
  const sellers = data.map(({ id, name, legal_name }) => ({ value: id, label: legal_name ?? name }));
  const sellerName = (id: string | null): string | undefined =>
    sellers.find(({ value }) => value === id)?.label;
  const description = (
    <>
      Charged by the customer’s address. Where no rate fits, your{' '}
      <Link className="link" href="/settings/company">
        company’s default taxes
      </Link>{' '}
      apply. Keeping rates current is up to you.
    </>
  );
  return (
    <Page title="Tax" description={description} actions={<NewTaxRateDialog sellers={sellers} />}>
      <DataTable
        noun="tax rates"
        operation={listTaxRates}
        searchParams={searchParams}
        columns={[
          {
            header: 'Where',
            sort: 'country',
            className: 'font-medium',
            cell: ({ country, region }) => [region, countryName(country)].filter(Boolean).join(', '),
          },
          {
            header: 'Tax',
            className: 'wrap-anywhere',
            cell: (rate) => (
              <>
                {`${rate.name} ${rate.percent}%${rate.inclusive ? ', included' : ''}`}
                {rate.start_date && <RateDay label="From" day={rate.start_date} />}
                {rate.end_date && <RateDay label="Until" day={rate.end_date} />}
              </>
            ),
          },
          {
            header: 'Applies to',
            hideBelow: 'sm',
            cell: ({ tax_class, seller }) =>
              [tax_class ?? 'Standard', sellerName(seller)].filter(Boolean).join(', sold by '),
          },
          { header: '', cell: (rate) => <TaxRateMenu rate={rate} sellers={sellers} /> },
        ]}
        empty={
          <EmptyState
            icon={<Percent />}
            title="No tax rates yet"
            description="Add one for each country or region where you must collect tax."
          />
        }
      />
      <Section title="European Union">
        <Form<typeof updateTaxSettings> operation="settings.update_tax" defaults={settings} success="Saved">
          <SwitchField
            name="eu_reverse_charge"
            label="Reverse charge for businesses"
            hint="A customer with a VAT number in an EU country other than yours pays no tax, and the invoice says why. It needs your company's country. Only the number's form is checked, so confirm it with VIES."
          />
        </Form>
      </Section>
    </Page>
  );
}
