'use client';

import type { ReactNode } from 'react';
import { FieldRow } from '@/components/ui/field';
import { FieldList } from '@/components/ui/field-list';
import { SelectField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { CurrencyField } from '@/components/ui/region-fields';
import type { OutputOf } from '@/lib/operation/operation';
import type { updateRouting } from '@/lib/payments/provider-operations';

interface RoutingFormProps {
  routing: OutputOf<typeof updateRouting>;
  providers: { value: string; label: string }[];
}

export function RoutingForm({ routing, providers }: RoutingFormProps): ReactNode {
  return (
    <Form<typeof updateRouting>
      operation="settings.update_routing"
      defaults={routing}
      success="Routing saved"
      className="max-w-xl"
    >
      <SelectField
        name="default_provider"
        label="Default provider"
        placeholder="The first that was connected"
        options={providers}
        nullable
      />
      <FieldList name="by_currency" label="By currency" addLabel="Add a currency" newItem={{}}>
        {(prefix) => (
          <FieldRow>
            <CurrencyField
              name={`${prefix}.currency`}
              label="Currency"
              placeholder="Currency"
              hideLabel
              required
            />
            <SelectField
              name={`${prefix}.provider`}
              label="Provider"
              placeholder="Provider"
              options={providers}
              hideLabel
              required
            />
          </FieldRow>
        )}
      </FieldList>
    </Form>
  );
}
