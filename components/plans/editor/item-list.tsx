'use client';

import { ArrowUp, Users, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { NewFeatureDialog } from '@/components/features/feature-dialogs';
import { typeName } from '@/components/features/feature-words';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card, Section } from '@/components/ui/card';
import { ErrorAlert } from '@/components/ui/error-alert';
import { FieldNote } from '@/components/ui/field';
import { useField } from '@/components/ui/form-context';
import { Select } from '@/components/ui/input';
import { useOperation } from '@/components/ui/use-operation';
import type { createFeature } from '@/lib/catalog/feature-operations';
import type { FeatureView } from '@/lib/catalog/feature-schemas';
import { ItemFields } from './item-fields';
import type { ItemValues } from './plan-values';

interface ItemListProps {
  features: FeatureView[];
  currency: string;
  onFeatureCreated: (feature: FeatureView) => void;
}

/** Sends the item's feature, and shows a refusal that is about the feature itself. */
function FeatureNote({ name }: { name: string }): ReactNode {
  return <FieldNote error={useField(name, { label: 'Feature' }).error} />;
}

function PerSeatButton({
  features,
  onChosen,
}: {
  features: FeatureView[];
  onChosen: (seats: FeatureView) => void;
}): ReactNode {
  const { run, pending, error } = useOperation<typeof createFeature>('features.create', { refresh: false });

  async function choose(): Promise<void> {
    const holders = features.filter(({ type }) => type === 'entity');
    const existing = holders.find(({ key }) => key === 'seats') ?? holders[0];
    const seats = existing ?? (await run({ key: 'seats', name: 'Seats', type: 'entity' })).data;
    if (seats) onChosen(seats);
  }

  return (
    <>
      <Button pending={pending} onClick={choose}>
        <Users />
        Charge per seat
      </Button>
      <ErrorAlert error={error} />
    </>
  );
}

export function ItemList({ features, currency, onFeatureCreated }: ItemListProps): ReactNode {
  const {
    value: items = [],
    setValue,
    error,
  } = useField<ItemValues[]>('items', { label: 'Features', container: 'list', whenEmpty: [] });
  const featureOf = (wanted: string): FeatureView | undefined => features.find(({ key }) => key === wanted);
  const offered = features.filter(({ archived_at }) => !archived_at);
  const unused = offered.filter(
    ({ key, draws_from }) => !draws_from && !items.some((item) => item.feature === key),
  );
  const hasSeats = items.some((item) => featureOf(item.feature)?.type === 'entity');

  function add(feature: FeatureView | undefined, terms?: Partial<ItemValues>): void {
    if (!feature) return;
    if (!featureOf(feature.key)) onFeatureCreated(feature);
    if (!feature.draws_from)
      setValue([...items, { feature: feature.key, enabled: true, prorate: true, ...terms }]);
  }

  function moveUp(item: ItemValues, index: number): void {
    setValue(items.toSpliced(index, 1).toSpliced(index - 1, 0, item));
  }

  return (
    <Section title="Seats, usage and features" description="What the plan gives, and what costs extra.">
      {items.map((item, index) => {
        const feature = featureOf(item.feature);
        if (!feature) return null;
        return (
          // Keyed by place too, so that a moved item's fields leave their old names before another takes them.
          <Card
            key={`${index}.${feature.key}`}
            role="group"
            aria-label={feature.name}
            className="flex flex-col gap-4"
          >
            <div className="-my-1 flex items-center gap-2">
              <h3 className="me-auto truncate font-semibold">{feature.name}</h3>
              {typeName(feature) !== feature.name && <Badge>{typeName(feature)}</Badge>}
              {index > 0 && (
                <Button
                  variant="ghost"
                  size="icon"
                  aria-label={`Move ${feature.name} up`}
                  onClick={() => moveUp(item, index)}
                >
                  <ArrowUp />
                </Button>
              )}
              <Button
                variant="ghost"
                size="icon"
                aria-label={`Remove ${feature.name}`}
                onClick={() => setValue(items.toSpliced(index, 1))}
              >
                <X />
              </Button>
            </div>
            <FeatureNote name={`items.${index}.feature`} />
            <ItemFields
              name={`items.${index}`}
              item={item}
              feature={feature}
              features={offered}
              currency={currency}
            />
          </Card>
        );
      })}
      <FieldNote error={error} />
      <div className="flex flex-wrap items-center gap-2">
        {!hasSeats && (
          <PerSeatButton
            features={offered}
            onChosen={(seats) => add(seats, { price: { model: 'per_unit' } })}
          />
        )}
        {unused.length > 0 && (
          <Select
            aria-label="Add a feature"
            placeholder="Add a feature…"
            className="w-44"
            options={unused.map(({ key, name }) => ({ value: key, label: name }))}
            value=""
            onChange={(event) => add(featureOf(event.target.value))}
          />
        )}
        <NewFeatureDialog features={offered} onCreated={(feature) => add(feature)} />
      </div>
    </Section>
  );
}
