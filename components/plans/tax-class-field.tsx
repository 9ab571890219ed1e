'use client';

import { type ReactNode, useId } from 'react';
import { TextField } from '@/components/ui/fields';
import { usePreview } from '@/components/ui/use-operation';
import type { listTaxClasses } from '@/lib/tax/operations';

/** Suggests the classes that have a rate, and takes a new one too. */
export function TaxClassField({
  hint = 'Taxed at the rates of this class, where there are any.',
}: {
  hint?: string;
}): ReactNode {
  const list = useId();
  const classes = usePreview<typeof listTaxClasses>('tax_classes.list', {}).data?.data;
  return (
    <div className="min-w-0">
      <TextField name="tax_class" label="Tax class" placeholder="Standard" hint={hint} list={list} nullable />
      <datalist id={list}>
        {classes?.map(({ key }) => (
          <option key={key} value={key} />
        ))}
      </datalist>
    </div>
  );
}
