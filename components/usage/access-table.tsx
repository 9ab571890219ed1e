import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Badge } from '@/components/ui/badge';
import { DateField } from '@/components/ui/date-input';
import { DateTime } from '@/components/ui/date-time';
import { ShowWhen, SwitchField, TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Table } from '@/components/ui/table';
import { formatQuantity } from '@/lib/core/money';
import type { OutputOf } from '@/lib/operation/operation';
import type { endOverride, setOverride } from '@/lib/usage/entitlements/override-operations';
import type { EntitlementView } from '@/lib/usage/schemas';

type OverrideView = OutputOf<typeof setOverride>;

const REFUSALS: Record<string, string> = {
  feature_missing: 'Not included',
  past_due: 'Refused: past due',
  paused: 'Refused: paused',
  canceled: 'Refused: ended',
};
const BEYOND = { block: '', allow: ', then free', charge: ', then charged' };

function accessInWords({
  type,
  refusal,
  value,
  limit,
  overage,
  per,
  draws_from,
  rate,
}: EntitlementView): string {
  if (refusal) return REFUSALS[refusal] ?? 'Refused';
  if (draws_from) return `Spends ${formatQuantity(rate)} of a balance each`;
  if (type === 'boolean') return 'Included';
  if (type === 'value') return String(value);
  return limit === null ? 'Unlimited' : `${formatQuantity(limit)}${per ? ' each' : ''}${BEYOND[overage]}`;
}

interface OverrideProps {
  customer: string;
  entitlement: EntitlementView;
  override: OverrideView | undefined;
}

function OverrideActions({ customer, entitlement, override }: OverrideProps): ReactNode {
  const { feature, name, type } = entitlement;
  const input = { customer, feature };
  return (
    <div className="flex justify-end gap-1">
      {override && (
        <ActionButton<typeof endOverride>
          operation="overrides.delete"
          input={input}
          variant="ghost"
          size="sm"
          success="Override ended"
        >
          End
        </ActionButton>
      )}
      <FormDialog<typeof setOverride>
        operation="overrides.set"
        trigger={override ? 'Edit' : 'Override'}
        triggerProps={{ size: 'sm', variant: 'ghost', 'aria-label': `Override ${name}` }}
        title={`Override ${name}`}
        description="For this customer alone, whatever their plans say. It changes no fixed price."
        width="sm"
        input={input}
        defaults={override ?? { enabled: true }}
        success="Override saved"
      >
        <SwitchField name="enabled" label="They may use it" />
        <ShowWhen name="enabled" is>
          {type === 'value' && <TextField name="value" label="Value" required />}
          {type !== 'value' && type !== 'boolean' && (
            <TextField name="included" label="Included" hint='A number, or "unlimited".' required />
          )}
        </ShowWhen>
        <DateField name="expires_at" label="Until" optional />
        <TextField name="reason" label="Reason" optional />
      </FormDialog>
    </div>
  );
}

interface AccessTableProps {
  customer: string;
  entitlements: EntitlementView[];
  overrides: OverrideView[];
  /** By plan key. */
  planNames: Map<string, string>;
}

export function AccessTable({ customer, entitlements, overrides, planNames }: AccessTableProps): ReactNode {
  const overrideOf = ({ feature }: EntitlementView): OverrideView | undefined =>
    overrides.find((one) => one.feature === feature);
  const sourceOf = (entitlement: EntitlementView): ReactNode => {
    const override = overrideOf(entitlement);
    if (!override) return entitlement.granted_by.map((key) => planNames.get(key) ?? key).join(', ');
    return (
      <Badge tone="info" title={override.reason ?? undefined}>
        Override{' '}
        {override.expires_at && (
          <>
            until <DateTime value={override.expires_at} />
          </>
        )}
      </Badge>
    );
  };
  return (
    <Table
      label="Access"
      rows={entitlements}
      empty="There are no features yet."
      columns={[
        { header: 'Feature', className: 'wrap-anywhere font-medium', cell: ({ name }) => name },
        { header: 'Access', cell: accessInWords },
        { header: 'From', hideBelow: 'sm', cell: sourceOf },
        {
          header: '',
          cell: (entitlement) =>
            !entitlement.draws_from && (
              <OverrideActions
                customer={customer}
                entitlement={entitlement}
                override={overrideOf(entitlement)}
              />
            ),
        },
      ]}
    />
  );
}
