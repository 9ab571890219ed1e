'use client';

import type { ReactNode } from 'react';
import { NumberField, TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';

/** "1, 3, 7" as numbers. Anything else is left as text, for the operation to refuse by name. */
function readDays(text: unknown): (number | string)[] {
  const parts = String(text ?? '').split(/[\s,;]+/);
  return parts.filter(Boolean).map((part) => (/^\d+$/.test(part) ? Number(part) : part));
}

export function DunningForm({
  settings,
}: {
  settings: { retry_days: number[]; grace_days: number };
}): ReactNode {
  return (
    <Form
      operation="settings.update_dunning"
      defaults={{ ...settings, retry_days: settings.retry_days.join(', ') }}
      prepare={(input) => ({ ...input, retry_days: readDays(input.retry_days) })}
      success="Saved"
    >
      <TextField
        name="retry_days"
        label="Try again or remind after these days"
        placeholder="1, 3, 7, 14"
        hint="Counted from the first failed charge, or from an invoice's due date. After the last, the subscription is suspended."
      />
      <NumberField
        name="grace_days"
        label="Days of grace"
        max={365}
        hint="How long they keep their access meanwhile."
        required
      />
    </Form>
  );
}
