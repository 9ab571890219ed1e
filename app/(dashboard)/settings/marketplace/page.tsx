import type { ReactNode } from 'react';
import { FEE_BEARERS } from '@/components/payouts/words';
import { FieldRow } from '@/components/ui/field';
import { SelectField, ShowWhen, SwitchField, TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { marketplaceSettingsOperations } from '@/lib/payouts/settings';

export const metadata = { title: 'Marketplace' };

export default async function MarketplaceSettingsPage(): Promise<ReactNode> {
  return (
    <Page
      title="Marketplace"
      description="For taking payments on behalf of others. Billwright keeps the record of who is owed what, and your bank moves the money."
      className="max-w-xl"
    >
      <Form
        operation="settings.update_marketplace"
        defaults={await query(marketplaceSettingsOperations.get, {})}
        success="Saved"
      >
        <SwitchField
          name="enabled"
          label="Hold, split and pay out payments"
          hint="Adds Payouts to the sidebar, and shares to each payment's page."
        />
        <ShowWhen name="enabled" is={true}>
          <FieldRow>
            <TextField
              name="commission_percent"
              label="Your commission (%)"
              hint="Of each recipient's share."
              inputMode="decimal"
              required
            />
            <SelectField name="fee_bearer" label="The provider's fee" options={FEE_BEARERS} />
          </FieldRow>
        </ShowWhen>
      </Form>
    </Page>
  );
}
