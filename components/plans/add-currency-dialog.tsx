'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { BaseForm, SubmitButton } from '@/components/ui/base-form';
import { Dialog, DialogCancel, DialogFooter } from '@/components/ui/dialog';
import { CurrencyField } from '@/components/ui/region-fields';

export function AddCurrencyDialog({ planId }: { planId: string }): ReactNode {
  const router = useRouter();
  return (
    <Dialog
      trigger="Add a currency"
      triggerProps={{ size: 'sm' }}
      title="Add a currency"
      description="You set its amounts next."
    >
      <BaseForm
        onSubmit={async ({ currency }) =>
          router.push(`/plans/new?from=${planId}&currency=${String(currency)}`)
        }
        footer={
          <DialogFooter>
            <DialogCancel />
            <SubmitButton>Continue</SubmitButton>
          </DialogFooter>
        }
      >
        <CurrencyField name="currency" label="Currency" required />
      </BaseForm>
    </Dialog>
  );
}
