import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Section } from '@/components/ui/card';
import { NumberField, SwitchField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Quantity } from '@/components/ui/money';
import { Page } from '@/components/ui/page';
import { Table } from '@/components/ui/table';
import { query } from '@/lib/api/query';
import { previewPurge } from '@/lib/retention/purge-operations';
import { retentionSettingsOperations } from '@/lib/retention/settings';

export const metadata = { title: 'Retention' };

const PURGED = [
  ['customers_erased', 'Customers in the bin, to erase'],
  ['customers_anonymized', 'Erased customers, to take off their old invoices'],
  ['bin_items', 'Other records in the bin'],
  ['events', 'Events'],
  ['emails', 'E-mails'],
  ['audit_entries', 'Audit entries'],
] as const;

export default async function RetentionPage(): Promise<ReactNode> {
  const [settings, counts] = await Promise.all([
    query(retentionSettingsOperations.get, {}),
    query(previewPurge, {}),
  ]);
  const due = PURGED.map(([key, label]) => ({ label, count: counts[key] })).filter(({ count }) => count > 0);
  const purge = due.length > 0 && (
    <ActionButton
      operation="retention.purge"
      input={{}}
      destructive
      confirm={{
        title: 'Purge now?',
        description: 'All that is past its period goes for good. No amount in the books changes.',
        submitLabel: 'Purge',
      }}
      success="Purged"
    >
      Purge now
    </ActionButton>
  );
  return (
    <Page
      title="Retention"
      description="How long records are kept. Check the periods that your own law sets."
      className="max-w-xl"
    >
      <Form operation="settings.update_retention" defaults={settings} success="Saved">
        <NumberField
          name="bin_days"
          label="Days in the bin"
          hint="After that, a purge erases a deleted customer and removes anything else."
          min={1}
          max={3650}
          required
        />
        <NumberField
          name="financial_years"
          label="Years for financial records"
          hint="From the end of the year. Also applies to the audit log."
          min={1}
          max={100}
          required
        />
        <NumberField
          name="history_days"
          label="Days for events and e-mails"
          hint="At least 90. Leave it empty to keep them."
          min={90}
          optional
          nullable
        />
        <SwitchField
          name="purge_automatically"
          label="Purge every hour"
          hint="Otherwise nothing goes until you purge."
        />
      </Form>
      <Section
        title="What a purge would take now"
        description={counts.has_more && 'More customers are due than one purge takes.'}
        actions={purge}
      >
        <Table
          label="Past their period"
          rows={due}
          empty="Nothing is past its period."
          columns={[
            { header: 'Records', cell: ({ label }) => label },
            { header: 'Count', align: 'end', cell: ({ count }) => <Quantity value={count} /> },
          ]}
        />
      </Section>
    </Page>
  );
}
