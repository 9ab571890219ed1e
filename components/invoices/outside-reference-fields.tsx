import type { ReactNode } from 'react';
import { FieldRow } from '@/components/ui/field';
import { TextField } from '@/components/ui/fields';

/** The record that an invoice or a payment belongs to in another system. */
export function OutsideReferenceFields(): ReactNode {
  return (
    <FieldRow>
      <TextField name="external_reference.type" label="Kind of outside record" placeholder="order" optional />
      <TextField name="external_reference.id" label="Its ID" optional />
    </FieldRow>
  );
}
