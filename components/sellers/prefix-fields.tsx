'use client';

import type { ReactNode } from 'react';
import { FieldRow } from '@/components/ui/field';
import { TextField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';

export function PrefixFields(): ReactNode {
  const { values } = useForm();
  const field = (name: string, label: string, placeholder: string): ReactNode => (
    <TextField
      {...{ name, label, placeholder }}
      hint={`As in ${String(values[name] || placeholder)}000042.`}
      required
    />
  );
  return (
    <FieldRow>
      {field('invoice_prefix', 'Invoice prefix', 'EU-')}
      {field('credit_note_prefix', 'Credit note prefix', 'EU-CN-')}
    </FieldRow>
  );
}
