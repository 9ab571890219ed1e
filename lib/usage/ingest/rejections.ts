import { lt } from 'drizzle-orm';
import type { Database } from '@/db/client';
import { rejectedUsageEvents, usageNotices } from '@/db/schema/usage';
import type { AppError } from '@/lib/core/errors';
import { addMilliseconds, DAY_MS, wallClock } from '@/lib/core/time';
import { inTransaction, type WorkflowContext } from '@/lib/operation/context';
import { insertRows, newRow } from '@/lib/operation/rows';

const KEPT_FOR_DAYS = 30;
const MAX_PAYLOAD_LENGTH = 2000;
const MAX_NAME_LENGTH = 255;

export interface Rejection {
  index: number;
  /** As it was sent, so of any shape. */
  event: unknown;
  error: AppError;
}

const storable = (text: string, maxLength: number): string =>
  text.slice(0, maxLength).replaceAll('\0', '').toWellFormed();

function nameIn(event: unknown, field: string): string | null {
  const value: unknown = typeof event === 'object' && event !== null ? Reflect.get(event, field) : null;
  return typeof value === 'string' ? storable(value, MAX_NAME_LENGTH) : null;
}

function payloadOf(event: unknown): string {
  try {
    return storable(JSON.stringify(event ?? null), MAX_PAYLOAD_LENGTH);
  } catch {
    return 'It is nested too deeply to show.';
  }
}

/** Keeps rejected events where the operator can see them. */
export async function keepRejections(ctx: WorkflowContext, rejections: Rejection[]): Promise<void> {
  if (rejections.length === 0) return;
  const forgottenAt = addMilliseconds(wallClock(), KEPT_FOR_DAYS * DAY_MS);
  const rows = rejections.map(({ event, error }) => ({
    ...newRow(ctx, 'rej'),
    customer: nameIn(event, 'customer'),
    feature: nameIn(event, 'feature'),
    code: error.code,
    message: storable(error.message, MAX_PAYLOAD_LENGTH),
    payload: payloadOf(event),
    forgottenAt,
  }));
  await inTransaction(ctx, (tx) => insertRows(tx, rejectedUsageEvents, rows));
}

export async function forgetOldUsageNotes(db: Database): Promise<void> {
  await db.delete(rejectedUsageEvents).where(lt(rejectedUsageEvents.forgottenAt, wallClock()));
  await db.delete(usageNotices).where(lt(usageNotices.forgottenAt, wallClock()));
}
