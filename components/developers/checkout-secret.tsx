'use client';

import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { SecretOnce } from '@/components/ui/copy-button';
import { Dialog } from '@/components/ui/dialog';
import { ErrorAlert } from '@/components/ui/error-alert';
import { FormDialog } from '@/components/ui/form-dialog';
import { usePreview } from '@/components/ui/use-operation';
import type { getCheckoutSecret, rotateCheckoutSecret } from '@/lib/checkout/operations';

const NOTE = 'Keep it on your server. Whoever has it can sign a return address.';

/** Fetched on demand, so that the secret is not part of the page. */
function CurrentSecret(): ReactNode {
  const { data, error } = usePreview<typeof getCheckoutSecret>('checkout_secret.get', {}, 0);
  if (error) return <ErrorAlert error={error} />;
  if (!data) return <p className="text-muted-foreground">Loading…</p>;
  return <SecretOnce value={data.secret} note={NOTE} />;
}

export function CheckoutSecretActions(): ReactNode {
  return (
    <div className="flex flex-wrap gap-2">
      <Dialog trigger="Show secret" title="Checkout secret">
        <CurrentSecret />
      </Dialog>
      <FormDialog<typeof rotateCheckoutSecret>
        operation="checkout_secret.rotate"
        trigger="Rotate secret"
        title="Rotate the checkout secret"
        submitLabel="Rotate"
        destructive
        reveal={{ field: 'secret', note: NOTE }}
      >
        <Alert tone="warning">
          The new secret signs at once. Until your app has it, buyers who return will fail its check.
        </Alert>
      </FormDialog>
    </div>
  );
}
