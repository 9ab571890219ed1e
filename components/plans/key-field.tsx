'use client';

import type { ReactNode } from 'react';
import { TextField } from '@/components/ui/fields';
import { useForm } from '@/components/ui/form-context';
import type { FormValues } from '@/components/ui/form-values';

function keyFromName(name: unknown): string {
  const plain = String(name ?? '')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase();
  return (plain.match(/[a-z0-9]+/g) ?? []).join('_').slice(0, 100);
}

/** Fills in the key that `KeyField` suggested, unless one was typed. */
export function withKey(input: FormValues): FormValues {
  return { ...input, key: input.key ?? keyFromName(input.name) };
}

export function KeyField(): ReactNode {
  const { name } = useForm().values;
  const suggestion = keyFromName(name);
  return (
    <TextField
      name="key"
      label="Key"
      hint="What your code calls it. It never changes."
      placeholder={suggestion}
      required={Boolean(name) && !suggestion}
    />
  );
}
