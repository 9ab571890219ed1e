import type { ReactNode } from 'react';
import type { FieldProps } from '@/components/ui/field';
import { TextField } from '@/components/ui/fields';

export function PasswordField(props: Partial<FieldProps>): ReactNode {
  return (
    <TextField
      name="password"
      label="Password"
      type="password"
      autoComplete="current-password"
      required
      {...props}
    />
  );
}

export function NewPasswordField(props: Partial<FieldProps>): ReactNode {
  return (
    <TextField
      name="password"
      label="Password"
      type="password"
      autoComplete="new-password"
      hint="At least 10 characters."
      required
      {...props}
    />
  );
}

export function CodeField({
  hint = 'Six digits, or one of your recovery codes.',
}: {
  hint?: string;
}): ReactNode {
  return <TextField name="code" label="Code" autoComplete="one-time-code" hint={hint} autoFocus required />;
}
