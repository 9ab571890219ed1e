'use client';

import { unstable_rethrow, useRouter } from 'next/navigation';
import { useEffect, useEffectEvent, useRef, useState, useTransition } from 'react';
import type { ActionError, ActionResult } from '@/lib/api/action-result';
import type { InputOf, Operation, OutputOf } from '@/lib/operation/operation';
import { useLabels } from './locale';
import { useSurface } from './operation-provider';

const PREVIEW_DELAY_MS = 250;
// After these the work may or may not have happened, so trying again must carry the same key.
const OUTCOME_UNKNOWN = ['unavailable', 'provider_unavailable', 'internal_error', 'rate_limited'];

/** Not `randomUUID()`, which plain-HTTP pages lack. */
export function newIdempotencyKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

/** Turns a request that never got its answer into an error like any other. */
export function useAnswer(): <Data>(request: Promise<ActionResult<Data>>) => Promise<ActionResult<Data>> {
  const { networkError } = useLabels();
  return (request) =>
    request.catch((error: unknown) => {
      unstable_rethrow(error);
      return { error: { code: 'unavailable', message: networkError, fix: null, param: null } };
    });
}

type Result<Op extends Operation> = ActionResult<OutputOf<Op>>;

interface OperationHandle<Op extends Operation> {
  /** Never throws a refusal: it answers `{data}` or `{error}`. */
  run: (input: InputOf<Op>) => Promise<Result<Op>>;
  /** True until the answer has come and the page shows its effect. */
  pending: boolean;
  error: ActionError | undefined;
}

/** Runs an operation that changes something. Repeats of one submission share an idempotency key. */
export function useOperation<Op extends Operation>(
  name: Op['name'],
  { refresh = true } = {},
): OperationHandle<Op> {
  const { action } = useSurface();
  const answer = useAnswer();
  const router = useRouter();
  const [running, setRunning] = useState(false);
  const [refreshing, startRefresh] = useTransition();
  const [error, setError] = useState<ActionError>();
  const unanswered = useRef(new Map<string, string>());

  async function run(input: InputOf<Op>): Promise<Result<Op>> {
    const submission = JSON.stringify([name, input]);
    const key = unanswered.current.get(submission) ?? newIdempotencyKey();
    unanswered.current.set(submission, key);
    setRunning(true);
    setError(undefined);

    const result = await answer(action(name, input, key));
    if (!result.error || !OUTCOME_UNKNOWN.includes(result.error.code)) unanswered.current.delete(submission);
    setError(result.error);
    setRunning(false);
    // A declined payment is an error that still leaves something to show.
    const changed = !result.error || result.error.code === 'payment_failed';
    if (refresh && changed) startRefresh(() => router.refresh());
    return result as Result<Op>;
  }

  return { run, pending: running || refreshing, error };
}

interface Preview<Op extends Operation> {
  /** While `loading`, still the answer to the input before. Never confirm an amount then. */
  data: OutputOf<Op> | undefined;
  error: ActionError | undefined;
  loading: boolean;
}

/** Keeps the answer of a read operation in step with its input: debounced, and the latest wins. Null asks nothing. */
export function usePreview<Op extends Operation>(
  name: Op['name'],
  input: InputOf<Op> | null,
  delayMs = PREVIEW_DELAY_MS,
): Preview<Op> {
  const { action } = useSurface();
  const answer = useAnswer();
  const question = input === null ? null : JSON.stringify([name, input]);
  const [latest, setLatest] = useState<{ question: string; result: ActionResult<unknown> }>();
  const ask = useEffectEvent(() => answer(action(name, input)));

  useEffect(() => {
    if (question === null) return;
    let current = true;
    const timer = setTimeout(async () => {
      const result = await ask();
      if (current) setLatest({ question, result });
    }, delayMs);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [question, delayMs]);

  const result = question === null ? undefined : (latest?.result as Result<Op> | undefined);
  const loading = question !== null && latest?.question !== question;
  return { data: result?.data, error: loading ? undefined : result?.error, loading };
}
