'use client';

import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { Dialog } from '@/components/ui/dialog';
import { ErrorAlert } from '@/components/ui/error-alert';
import { usePreview } from '@/components/ui/use-operation';
import type { verifyBooks } from '@/lib/worker/operations';

function Findings(): ReactNode {
  const { data, error } = usePreview<typeof verifyBooks>('books.verify', {}, 0);
  if (error) return <ErrorAlert error={error} />;
  if (!data) return <Alert tone="neutral" title="Checking…" />;
  if (data.ok) return <Alert tone="success" title="Everything agrees" />;
  return (
    <Alert tone="danger" title="Some figures do not agree">
      <ul className="mt-1 list-disc ps-4">
        {data.problems.map((problem, index) => (
          <li key={index}>{problem}</li>
        ))}
      </ul>
    </Alert>
  );
}

/** The check runs each time that the dialog opens. */
export function VerifyBooksDialog(): ReactNode {
  return (
    <Dialog
      trigger="Verify the books"
      title="Verify the books"
      description="Invoices, counters, balances and the ledger are worked out again and compared with what is stored. Nothing is changed."
    >
      <Findings />
    </Dialog>
  );
}
