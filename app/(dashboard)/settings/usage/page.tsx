import type { ReactNode } from 'react';
import { loadPlans } from '@/components/plans/load-catalog';
import { Section } from '@/components/ui/card';
import { EmptyNote } from '@/components/ui/empty-state';
import { Page } from '@/components/ui/page';
import { EarlyInvoiceForm } from '@/components/usage/early-invoice-form';
import { PackTakeBackForm } from '@/components/usage/pack-take-back-form';
import { query } from '@/lib/api/query';
import { usageSettingsOperations } from '@/lib/usage/settings';

export const metadata = { title: 'Usage settings' };

export default async function UsageSettingsPage(): Promise<ReactNode> {
  const [{ early_invoice_amounts: amounts, take_back_pack_units: takesBack }, plans] = await Promise.all([
    query(usageSettingsOperations.get, {}),
    loadPlans(),
  ]);
  const currencies = [...new Set([...plans.map(({ currency }) => currency), ...Object.keys(amounts)])];
  return (
    <Page title="Usage" className="max-w-xl">
      <Section
        title="Early invoices"
        description="Invoice a subscription's usage as soon as it reaches an amount, instead of at the renewal. The period's total stays the same."
      >
        {currencies.length > 0 ? (
          <EarlyInvoiceForm currencies={currencies} amounts={amounts} />
        ) : (
          <EmptyNote>Create a plan first, to have a currency.</EmptyNote>
        )}
      </Section>
      <Section
        title="Credit packs"
        description="A pack that is refunded, credited or lost in a dispute can lose that share of its units, up to what is unspent."
      >
        <PackTakeBackForm isOn={takesBack} />
      </Section>
    </Page>
  );
}
