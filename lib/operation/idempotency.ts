import { createHmac } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { and, eq, gt, isNotNull, isNull, lt, or, type SQL, sql } from 'drizzle-orm';
import { isConnectionLost } from '@/db/errors';
import { idempotencyKeys } from '@/db/schema/operations';
import { decrypt, deriveKey, encrypt, sha256, tryDecrypt } from '@/lib/core/crypto';
import { AppError, type ErrorCode, isAppError } from '@/lib/core/errors';
import { addMilliseconds, SECOND_MS, wallClock } from '@/lib/core/time';
import { type Context, inTransaction, type TransactionContext, type WorkflowContext } from './context';
import type { Operation } from './operation';

const LEASE_MS = 15 * SECOND_MS;
const MAX_WAIT_MS = 60 * SECOND_MS;
const POLL_MS = 50;
const ANSWERS_PER_READ = 1000;

export interface IdempotentRequest {
  key: string;
  fingerprint: string;
}

type Answer =
  { output: unknown } | { error: { code: ErrorCode; message: string; fix: string; param: string | null } };

/** Makes equal requests serialise equally, whatever the order of their fields. */
function canonical(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  const fields = Object.entries(value).map(([key, field]): [string, unknown] => [
    key,
    field instanceof Uint8Array ? sha256(field) : field,
  ]);
  return Object.fromEntries(fields.sort(([first], [second]) => (first < second ? -1 : 1)));
}

export function idempotentRequest(
  ctx: Context,
  key: string,
  { name, secretFields }: Pick<Operation, 'name' | 'secretFields'>,
  input: unknown,
): IdempotentRequest {
  const digest = sha256(JSON.stringify([name, input], canonical));
  // Outsiders get a space of their own, where they can neither read nor block the operator's keys.
  const isOutsider = ctx.actor.type === 'contact' || ctx.actor.type === 'visitor';
  return {
    key: `${isOutsider ? ctx.actor.id : ''}:${key}`,
    // A plain hash would let a reader of the database test guesses at a password.
    fingerprint: secretFields
      ? createHmac('sha256', deriveKey('fingerprint')).update(digest).digest('hex')
      : digest,
  };
}

function rowFor(ctx: Context, key: string): SQL | undefined {
  return and(eq(idempotencyKeys.environmentId, ctx.environment.id), eq(idempotencyKeys.key, key));
}

const leaseEnd = (): Date => addMilliseconds(wallClock(), LEASE_MS);

/** Takes the key if it is new, or if the request that held it died. Returns its finished steps. */
async function claim(ctx: Context, request: IdempotentRequest): Promise<Record<string, unknown> | null> {
  const [claimed] = await ctx.db
    .insert(idempotencyKeys)
    .values({
      environmentId: ctx.environment.id,
      ...request,
      leasedUntil: leaseEnd(),
      createdAt: wallClock(),
    })
    .onConflictDoUpdate({
      target: [idempotencyKeys.environmentId, idempotencyKeys.key],
      set: { leasedUntil: leaseEnd() },
      setWhere: and(
        eq(idempotencyKeys.fingerprint, request.fingerprint),
        isNull(idempotencyKeys.answer),
        or(isNull(idempotencyKeys.leasedUntil), lt(idempotencyKeys.leasedUntil, wallClock())),
      ),
    })
    .returning({ steps: idempotencyKeys.steps });
  return claimed?.steps ?? null;
}

async function readAnswer(ctx: Context, request: IdempotentRequest): Promise<Answer | null> {
  const [row] = await ctx.db.select().from(idempotencyKeys).where(rowFor(ctx, request.key));
  if (row && row.fingerprint !== request.fingerprint) {
    throw new AppError('idempotency_conflict', 'This Idempotency-Key was used for a different request.');
  }
  return row?.answer ? (JSON.parse(decrypt(row.answer)) as Answer) : null;
}

/** Of two runs that overlap, the first to finish gives the answer that is kept. */
async function storeAnswer(ctx: Context, key: string, answer: Answer): Promise<void> {
  const sealed = encrypt(JSON.stringify(answer));
  await ctx.db
    .update(idempotencyKeys)
    .set({ answer: sealed, leasedUntil: null })
    .where(and(rowFor(ctx, key), isNull(idempotencyKeys.answer)));
}

export const ERASED_ANSWER: Answer = {
  error: {
    code: 'not_found',
    message: 'This request was carried out, but its answer has since been erased.',
    fix: 'Do not send it again.',
    param: null,
  },
};

/** Replaces each kept answer about an erased object. Its key stays taken, so a repeat still does nothing. */
export async function forgetAnswersAbout(ctx: Context, id: string): Promise<void> {
  const { environmentId, key, answer } = idempotencyKeys;
  for (let after: string | undefined = ''; after !== undefined;) {
    const page: { key: string; answer: string | null }[] = await ctx.db
      .select({ key, answer })
      .from(idempotencyKeys)
      .where(and(eq(environmentId, ctx.environment.id), isNotNull(answer), gt(key, after)))
      .orderBy(key)
      .limit(ANSWERS_PER_READ);
    for (const row of page.filter((kept) => kept.answer && tryDecrypt(kept.answer)?.includes(id))) {
      await ctx.db
        .update(idempotencyKeys)
        .set({ answer: encrypt(JSON.stringify(ERASED_ANSWER)), steps: {} })
        .where(rowFor(ctx, row.key));
    }
    after = page[ANSWERS_PER_READ - 1]?.key;
  }
}

function replay(answer: Answer | null): unknown {
  if (!answer) {
    throw new AppError('rate_limited', 'The first request with this Idempotency-Key is still running.', {
      retryAfterSeconds: 5,
    });
  }
  if ('error' in answer) throw new AppError(answer.error.code, answer.error.message, answer.error);
  return answer.output;
}

/** A simultaneous repeat waits on the unique index until the first commits, then reads its answer. */
export async function writeOnce(
  ctx: TransactionContext,
  request: IdempotentRequest,
  run: () => Promise<unknown>,
): Promise<unknown> {
  if (!(await claim(ctx, request))) return replay(await readAnswer(ctx, request));
  const output = await run();
  await storeAnswer(ctx, request.key, { output });
  return output;
}

/** Frees a key that changed nothing, keeps a final refusal, and leaves anything else to be resumed. */
async function settleFailure(ctx: WorkflowContext, key: string, error: unknown): Promise<void> {
  const freed = await ctx.db
    .delete(idempotencyKeys)
    .where(and(rowFor(ctx, key), sql`${idempotencyKeys.steps} = '{}'`))
    .returning({ key: idempotencyKeys.key });
  if (freed.length > 0) return;
  if (isAppError(error) && error.status < 429) {
    const { code, message, fix, param } = error;
    return storeAnswer(ctx, key, { error: { code, message, fix, param } });
  }
  await ctx.db.update(idempotencyKeys).set({ leasedUntil: null }).where(rowFor(ctx, key));
}

export async function runWorkflowOnce(
  ctx: WorkflowContext,
  request: IdempotentRequest,
  run: (ctx: WorkflowContext) => Promise<unknown>,
): Promise<unknown> {
  const { key } = request;
  let steps = await claim(ctx, request);
  for (let waited = 0; !steps; waited += POLL_MS) {
    const answer = await readAnswer(ctx, request);
    if (answer || waited >= MAX_WAIT_MS) return replay(answer);
    await sleep(POLL_MS);
    steps = await claim(ctx, request);
  }

  const renewLease = setInterval(() => {
    const renewal = ctx.db.update(idempotencyKeys).set({ leasedUntil: leaseEnd() }).where(rowFor(ctx, key));
    // A lost connection fails the workflow's own next query, which reports it.
    renewal.catch(() => {});
  }, LEASE_MS / 3);
  try {
    const output = await run({ ...ctx, claim: { key, steps } });
    await storeAnswer(ctx, key, { output });
    return output;
  } catch (error) {
    await settleFailure(ctx, key, error);
    throw error;
  } finally {
    clearInterval(renewLease);
  }
}

/** Fails, and so rolls the step back, if a repeat of the request has recorded it already or has freed the key. */
async function recordStep(
  ctx: TransactionContext,
  key: string,
  name: string,
  result: unknown,
): Promise<void> {
  const { steps } = idempotencyKeys;
  const recorded = await ctx.db
    .update(idempotencyKeys)
    .set({ steps: sql`${steps} || ${JSON.stringify({ [name]: result ?? null })}::jsonb` })
    .where(and(rowFor(ctx, key), sql`not jsonb_exists(${steps}, ${name})`))
    .returning({ key: idempotencyKeys.key });
  if (recorded.length > 0) return;
  throw new AppError('rate_limited', 'A repeat of this request took over its Idempotency-Key.', {
    retryAfterSeconds: 5,
  });
}

async function readSteps(ctx: Context, key: string): Promise<Record<string, unknown>> {
  const [row] = await ctx.db
    .select({ steps: idempotencyKeys.steps })
    .from(idempotencyKeys)
    .where(rowFor(ctx, key));
  return row?.steps ?? {};
}

/**
 * A transaction of a workflow that must not happen twice. Its result (plain JSON) commits with the
 * idempotency key, so a repeat of a request that died half-way gets that result and carries on.
 */
export async function step<Result>(
  ctx: WorkflowContext,
  name: string,
  work: (tx: TransactionContext) => Promise<Result>,
): Promise<Result> {
  const { claim: held } = ctx;
  if (!held) return inTransaction(ctx, work);
  if (name in held.steps) return held.steps[name] as Result;
  try {
    return await inTransaction(ctx, async (tx) => {
      const result = await work(tx);
      await recordStep(tx, held.key, name, result);
      return result;
    });
  } catch (error) {
    if (isConnectionLost(error)) throw error;
    // A run that stalls past its lease overlaps with its repeat. The slower one fails here, and takes the other's result.
    const steps = await readSteps(ctx, held.key);
    if (name in steps) return steps[name] as Result;
    throw error;
  }
}
