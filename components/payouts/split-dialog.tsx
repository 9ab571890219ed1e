'use client';

import { type ReactNode, useState } from 'react';
import { SubmitButton } from '@/components/ui/base-form';
import { Combobox } from '@/components/ui/combobox';
import { DescriptionList } from '@/components/ui/description-list';
import { DialogCancel, DialogFooter } from '@/components/ui/dialog';
import { ErrorAlert } from '@/components/ui/error-alert';
import { Field, FieldRow } from '@/components/ui/field';
import { FieldList } from '@/components/ui/field-list';
import { SelectField, TextField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import { FormDialog } from '@/components/ui/form-dialog';
import { Money } from '@/components/ui/money';
import { usePreview } from '@/components/ui/use-operation';
import type { InputOf } from '@/lib/operation/operation';
import type { listRecipients } from '@/lib/payouts/recipient-operations';
import type { previewSplit } from '@/lib/payouts/share-operations';
import type { SplitView } from '@/lib/payouts/share-schemas';
import { FEE_BEARERS } from './words';

type Names = Record<string, string>;

function RecipientField({
  name,
  names,
  onPick,
}: {
  name: string;
  names: Names;
  onPick: (picked: Names) => void;
}): ReactNode {
  return (
    <Field<string> name={name} label="Recipient" required>
      {(control, value, setValue) => (
        <Combobox<typeof listRecipients>
          {...control}
          operation="recipients.list"
          toInput={(search) => ({ search, limit: 8 })}
          toOptions={(page) => page.data.map((recipient) => ({ value: recipient.id, label: recipient.name }))}
          selected={value ? { value, label: names[value] ?? value } : undefined}
          onSelect={(option) => {
            setValue(option?.value);
            if (option) onPick({ [option.value]: String(option.label) });
          }}
        />
      )}
    </Field>
  );
}

function SplitFooter({ currency, names }: { currency: string; names: Names }): ReactNode {
  const input = useForm().input as InputOf<typeof previewSplit> | null;
  const complete = input?.rules?.every((rule) => rule?.recipient && rule.percent);
  const { data, error, loading } = usePreview<typeof previewSplit>(
    'payments.preview_split',
    complete ? input : null,
  );
  const money = (amount: number): ReactNode => <Money amount={amount} currency={currency} />;
  return (
    <>
      <ErrorAlert error={error} />
      {data && (
        <DescriptionList
          layout="totals"
          className="bg-muted rounded-lg px-4 py-3"
          items={[
            ...data.splits.map(({ recipient, amount }) => ({
              label: names[recipient] ?? recipient,
              value: money(amount),
            })),
            { label: 'You keep', value: money(data.remainder) },
          ]}
        />
      )}
      <DialogFooter>
        <DialogCancel />
        <SubmitButton disabled={!data || loading}>Split payment</SubmitButton>
      </DialogFooter>
    </>
  );
}

export function SplitDialog({ split, terms }: { split: SplitView; terms: object }): ReactNode {
  const [names, setNames] = useState<Names>({});
  return (
    <FormDialog
      operation="payments.split"
      trigger="Split"
      triggerProps={{ size: 'sm' }}
      title="Split payment"
      description="Each share joins its recipient's balance. No money leaves your bank until you pay it out."
      input={{ id: split.id }}
      defaults={{ ...terms, rules: [{}] }}
      footer={<SplitFooter currency={split.currency} names={names} />}
      success="Payment split"
    >
      <FieldList name="rules" label="Shares" hideLabel addLabel="Add a recipient" min={1} max={100}>
        {(prefix) => (
          <div className="grid grid-cols-[minmax(0,1fr)_6rem] gap-3">
            <RecipientField
              name={`${prefix}.recipient`}
              names={names}
              onPick={(picked) => setNames({ ...names, ...picked })}
            />
            <TextField name={`${prefix}.percent`} label="Share (%)" inputMode="decimal" required />
          </div>
        )}
      </FieldList>
      <FieldRow>
        <TextField name="commission_percent" label="Your commission (%)" inputMode="decimal" required />
        <SelectField name="fee_bearer" label="The provider's fee" options={FEE_BEARERS} />
      </FieldRow>
    </FormDialog>
  );
}
