import type { ReactNode } from 'react';
import type { ActionError } from '@/lib/api/action-result';
import { Alert } from './alert';
import { withLabel } from './form-values';
import { humanizePath } from './humanize';

/** An operation's refusal, with its advice. Nothing while there is none. */
export function ErrorAlert({ error }: { error: ActionError | null | undefined }): ReactNode {
  if (!error) return null;
  return (
    <Alert tone="danger" title={withLabel(error.message, error.param, humanizePath(error.param ?? ''))}>
      {error.fix}
    </Alert>
  );
}
