'use client';

import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from './button';
import type { FieldProps } from './field';
import { FieldGroup } from './fields';
import { useField } from './form-context';
import { useLabels } from './locale';

interface FieldListProps extends FieldProps {
  addLabel?: string;
  newItem?: unknown;
  min?: number;
  max?: number;
  /** The fields of one row, named under `prefix`, which is such as `lines.0`. */
  children: (prefix: string, index: number) => ReactNode;
}

/** An array, as rows that can be added and removed. */
export function FieldList({
  addLabel,
  newItem = {},
  min = 0,
  max = Infinity,
  children,
  ...field
}: FieldListProps): ReactNode {
  const labels = useLabels();
  const entry = { label: field.label, container: 'list', whenEmpty: field.nullable ? null : [] } as const;
  const { value: items = [], setValue, error } = useField<unknown[]>(field.name, entry);
  // Rows are keyed by position, so a removal must drop the half-typed text that their controls hold.
  const [removals, setRemovals] = useState(0);

  function remove(index: number): void {
    setValue(items.filter((_, position) => position !== index));
    setRemovals(removals + 1);
  }

  return (
    <FieldGroup {...field} error={error}>
      {items.map((_, index) => (
        <div key={`${removals}.${index}`} className="flex items-end gap-1.5">
          <div className="min-w-0 grow">{children(`${field.name}.${index}`, index)}</div>
          <Button
            variant="ghost"
            size="icon"
            className="mb-0.5"
            aria-label={`${labels.remove} ${index + 1}`}
            disabled={items.length <= min}
            onClick={() => remove(index)}
          >
            <X />
          </Button>
        </div>
      ))}
      {items.length < max && (
        <Button size="sm" className="self-start" onClick={() => setValue([...items, newItem])}>
          <Plus />
          {addLabel ?? labels.add}
        </Button>
      )}
    </FieldGroup>
  );
}
