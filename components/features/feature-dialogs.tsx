'use client';

import type { ReactNode } from 'react';
import { KeyField, withKey } from '@/components/plans/key-field';
import type { ButtonLook } from '@/components/ui/button';
import { FieldRow, MoreFields } from '@/components/ui/field';
import { RadioField, SelectField, ShowWhen, TextField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import { FormDialog } from '@/components/ui/form-dialog';
import { valueAt } from '@/components/ui/form-values';
import type { createFeature, updateFeature } from '@/lib/catalog/feature-operations';
import type { FeatureView } from '@/lib/catalog/feature-schemas';
import type { InputOf } from '@/lib/operation/operation';
import { AGGREGATION_OPTIONS, TYPE_OPTIONS } from './feature-words';
import { DefaultField } from './value-fields';

function PoolFields({ features }: { features: FeatureView[] }): ReactNode {
  const { values } = useForm();
  const pools = features.filter(
    ({ aggregation, draws_from, key }) => aggregation === 'sum' && !draws_from && key !== values.key,
  );
  if (pools.length === 0 || !['sum', 'count'].includes(String(values.aggregation))) return null;
  return (
    <FieldRow>
      <SelectField
        name="draws_from.feature"
        label="Spends credits from"
        placeholder="Nothing: it has its own allowance"
        options={pools.map(({ key, name }) => ({ value: key, label: name }))}
      />
      {Boolean(valueAt(values, 'draws_from.feature')) && (
        <TextField name="draws_from.rate" label="Credits for each unit" inputMode="decimal" required />
      )}
    </FieldRow>
  );
}

function RareFields({ features }: { features: FeatureView[] }): ReactNode {
  return (
    <>
      <TextField name="description" label="Description" optional nullable />
      <DefaultField />
      <ShowWhen name="type" is="metered">
        <PoolFields features={features} />
      </ShowWhen>
    </>
  );
}

interface NewFeatureProps {
  /** Those that exist, any of which may be a pool to draw from. */
  features: FeatureView[];
  look?: ButtonLook;
  onCreated?: (feature: FeatureView) => void;
}

export function NewFeatureDialog({ features, look, onCreated }: NewFeatureProps): ReactNode {
  return (
    <FormDialog<typeof createFeature>
      operation="features.create"
      trigger="New feature"
      triggerProps={look}
      title="New feature"
      description="Something that a plan switches on, limits or charges for."
      submitLabel="Create feature"
      defaults={{ type: 'boolean', aggregation: 'sum' }}
      prepare={(input) => withKey(input) as InputOf<typeof createFeature>}
      onSuccess={onCreated}
      refresh={!onCreated}
    >
      <FieldRow>
        <TextField name="name" label="Name" placeholder="API calls" required autoFocus />
        <KeyField />
      </FieldRow>
      <RadioField name="type" label="Type" options={TYPE_OPTIONS} className="sm:grid-cols-2" />
      <ShowWhen name="type" is="metered">
        <SelectField name="aggregation" label="Usage is" options={AGGREGATION_OPTIONS} />
        <ShowWhen name="aggregation" is="unique_count">
          <TextField name="property" label="Property to count" placeholder="user_id" required />
        </ShowWhen>
      </ShowWhen>
      <MoreFields label="More options">
        <RareFields features={features} />
      </MoreFields>
    </FormDialog>
  );
}

export function EditFeatureDialog({
  feature,
  features,
}: {
  feature: FeatureView;
  features: FeatureView[];
}): ReactNode {
  return (
    <FormDialog<typeof updateFeature>
      operation="features.update"
      trigger="Edit"
      title={`Edit ${feature.name}`}
      description="Its key and type are fixed, because your code and its recorded usage rely on them."
      input={{ feature: feature.key, draws_from: null }}
      defaults={feature}
    >
      <TextField name="name" label="Name" required />
      <RareFields features={features} />
    </FormDialog>
  );
}
