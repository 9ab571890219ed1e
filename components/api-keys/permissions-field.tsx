'use client';

import type { ReactNode } from 'react';
import { Checkbox } from '@/components/ui/choice';
import { FieldGroup } from '@/components/ui/fields';
import { useField } from '@/components/ui/form-context';
import { humanize } from '@/components/ui/humanize';

const AREA_NAMES: Record<string, string> = {
  catalog: 'Plans and coupons',
  usage: 'Usage and checks',
  developers: 'Keys and webhooks',
  audit: 'Audit log',
  environment: 'Clock and search',
  storefront: 'Public checkout',
};

const VERBS = ['read', 'write', 'approve'];

/** One row for each area, with a box for each thing that can be allowed there. */
export function PermissionsField({ available }: { available: string[] }): ReactNode {
  const {
    value: ticked = [],
    setValue,
    error,
  } = useField<string[]>('permissions', { label: 'Permissions', whenEmpty: [] });
  const areas = new Set(available.map((permission) => permission.replace(/:.*/, '')));

  function choice(permission: string, areaName: string, verb: string): ReactNode {
    if (!available.includes(permission)) return <span key={verb} />;
    const others = ticked.filter((other) => other !== permission);
    return (
      <label key={verb} className="flex min-h-6 items-center gap-1.5 text-[13px]">
        <Checkbox
          name="permissions"
          aria-label={`${areaName}: ${verb}`}
          checked={ticked.includes(permission)}
          onChange={({ target }) => setValue(target.checked ? [...others, permission] : others)}
        />
        {humanize(verb)}
      </label>
    );
  }

  return (
    <FieldGroup label="Permissions" error={error} hint="Write does not include read.">
      <div className="grid grid-cols-[1fr_auto_auto_auto] items-center gap-x-3 gap-y-0.5 rounded-lg border px-3 py-2">
        {[...areas].map((area) => {
          const name = AREA_NAMES[area] ?? humanize(area);
          return (
            <div key={area} className="contents">
              <span>{name}</span>
              {VERBS.map((verb) => choice(`${area}:${verb}`, name, verb))}
            </div>
          );
        })}
      </div>
    </FieldGroup>
  );
}
