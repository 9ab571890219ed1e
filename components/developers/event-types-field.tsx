'use client';

import { type ReactNode, useState } from 'react';
import { Checkbox } from '@/components/ui/choice';
import { FieldGroup } from '@/components/ui/fields';
import { useField } from '@/components/ui/form-context';
import { Input } from '@/components/ui/input';

const wildcardOf = (type: string): string => type.replace(/\..*/, '.*');

/** Every type under the wildcard of its noun. What a ticked wildcard covers is hidden. */
export function EventTypesField({ types }: { types: string[] }): ReactNode {
  const {
    value: ticked = [],
    setValue,
    error,
  } = useField<string[]>('events', { label: 'Events', whenEmpty: [] });
  const [search, setSearch] = useState('');
  const covers = (wildcard: string, pattern: string): boolean =>
    wildcard.endsWith('*') && wildcard !== pattern && pattern.startsWith(wildcard.slice(0, -1));
  const patterns = [...new Set(['*', ...types.flatMap((type) => [wildcardOf(type), type])])];
  const shown = patterns.filter(
    (pattern) => pattern.includes(search.trim()) && !ticked.some((wildcard) => covers(wildcard, pattern)),
  );

  function toggle(pattern: string, isTicked: boolean): void {
    const others = ticked.filter((other) => other !== pattern && !covers(pattern, other));
    setValue(isTicked ? [...others, pattern] : others);
  }

  return (
    <FieldGroup label="Events" error={error}>
      {!ticked.includes('*') && (
        <Input
          aria-label="Find an event"
          placeholder="Find an event"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      )}
      <div className="max-h-48 overflow-y-auto rounded-lg border px-3 py-2">
        {shown.map((pattern) => (
          <label
            key={pattern}
            className={`flex min-h-6 items-center gap-2 ${pattern.endsWith('*') ? 'font-medium' : 'ps-6'}`}
          >
            <Checkbox
              name="events"
              checked={ticked.includes(pattern)}
              onChange={({ target }) => toggle(pattern, target.checked)}
            />
            {pattern === '*' ? 'All events' : pattern}
          </label>
        ))}
      </div>
    </FieldGroup>
  );
}
