import type { InputOf, Operation, OutputOf } from '@/lib/operation/operation';

/** Runs an operation in the demo's sandbox, just as a request would. */
export type Run = <Op extends Operation>(operation: Op, input: InputOf<Op>) => Promise<OutputOf<Op>>;

/** One thing that happens in the demo's year. After a crash it is played again, so it must ask the same again. */
export interface Step {
  day: number;
  play(run: Run): Promise<unknown>;
}

export const DAYS_IN_DEMO = 365;
