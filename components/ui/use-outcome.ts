'use client';

import { useRouter } from 'next/navigation';
import { useState, useTransition } from 'react';
import type { ActionResult } from '@/lib/api/action-result';
import type { InputOf, Operation, OutputOf } from '@/lib/operation/operation';
import { valueAt } from './form-values';
import { notify } from './toast';
import { useOperation } from './use-operation';

/** An operation, and what follows when it succeeds. Without `redirectTo`, the page refreshes. */
export interface OutcomeProps<Op extends Operation> {
  operation: Op['name'];
  /** A toast. */
  success?: string;
  /** With fields of the answer in braces: `/customers/{id}`, or `{url}` for a whole address. */
  redirectTo?: string;
  onSuccess?: (data: OutputOf<Op>) => void;
  refresh?: boolean;
}

function fillAddress(template: string, data: unknown): string {
  return template.replace(/\{([\w.]+)\}/g, (placeholder, path: string) => {
    const value = String(valueAt(data, path) ?? '');
    return placeholder === template ? value : encodeURIComponent(value);
  });
}

export function useOutcome<Op extends Operation>(
  props: OutcomeProps<Op>,
): {
  run: (input: InputOf<Op>) => Promise<ActionResult<OutputOf<Op>>>;
  pending: boolean;
} {
  const { success, redirectTo, onSuccess, refresh = redirectTo === undefined } = props;
  const router = useRouter();
  const operation = useOperation<Op>(props.operation, { refresh });
  const [navigating, startNavigation] = useTransition();
  const [leaving, setLeaving] = useState(false);

  function follow(address: string): void {
    if (address === '') return router.refresh();
    if (address.startsWith('/')) return startNavigation(() => router.push(address));
    setLeaving(true);
    // The back button can bring this page back exactly as it was left.
    window.addEventListener('pageshow', () => setLeaving(false), { once: true });
    window.location.assign(address);
  }

  async function run(input: InputOf<Op>): Promise<ActionResult<OutputOf<Op>>> {
    const result = await operation.run(input);
    if (result.error) return result;
    if (success) notify(success);
    onSuccess?.(result.data);
    if (redirectTo) follow(fillAddress(redirectTo, result.data));
    return result;
  }

  return { run, pending: operation.pending || navigating || leaving };
}
