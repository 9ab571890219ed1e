'use client';

import { type ReactNode, useTransition } from 'react';
import { useFormStatus } from 'react-dom';
import { BaseForm, type BaseFormProps, SubmitButton } from '@/components/ui/base-form';
import { Button } from '@/components/ui/button';
import type { FormValues } from '@/components/ui/form-values';
import { useAnswer } from '@/components/ui/use-operation';
import type { ActionResult } from '@/lib/api/action-result';

interface AuthFormProps extends Pick<BaseFormProps, 'input' | 'defaults' | 'children'> {
  /** A server action that redirects unless it refuses. */
  action: (fields: FormValues) => Promise<ActionResult<never>>;
  submitLabel: string;
}

export function AuthForm({ action, submitLabel, ...form }: AuthFormProps): ReactNode {
  const answer = useAnswer();
  const [pending, startTransition] = useTransition();
  // In a transition, the button stays busy until the next page is on show.
  const submit = (fields: FormValues): Promise<ActionResult<never> | void> =>
    new Promise((resolve) =>
      startTransition(async () => {
        try {
          resolve(await answer(action(fields)));
        } finally {
          resolve();
        }
      }),
    );
  return (
    <BaseForm
      {...form}
      onSubmit={submit}
      pending={pending}
      footer={<SubmitButton size="lg">{submitLabel}</SubmitButton>}
    />
  );
}

function ContinueWith({ name }: { name: string }): ReactNode {
  return (
    <Button type="submit" size="lg" className="w-full" pending={useFormStatus().pending}>
      Continue with {name}
    </Button>
  );
}

export function OidcButton({ name, action }: { name: string; action: () => Promise<void> }): ReactNode {
  return (
    <form action={action} className="border-t pt-4">
      <ContinueWith name={name} />
    </form>
  );
}
