import type { z } from 'zod';
import { type EventRow, events } from '@/db/schema/operations';
import type { TransactionContext } from './context';
import { insertRows, newRow } from './rows';

export interface EventType<Data extends z.ZodType = z.ZodType, Type extends string = string> {
  /** `noun.past_verb`, such as `invoice.paid`. */
  type: Type;
  description: string;
  data: Data;
}

/** Every type that is loaded, for the nouns that need the whole catalogue but sit below the registry. */
export const definedEvents = new Map<string, EventType>();

export function defineEvent<Data extends z.ZodType, const Type extends string>(
  type: Type,
  description: string,
  data: Data,
): EventType<Data, Type> {
  const event = { type, description, data };
  definedEvents.set(type, event);
  return event;
}

/** Writes an event to the outbox, in the transaction that causes it. `data` is the object as the API shows it. */
export async function emit<Data extends z.ZodType<Record<string, unknown>>>(
  ctx: TransactionContext,
  event: EventType<Data>,
  data: z.output<Data>,
  customerId: string | null,
): Promise<void> {
  await insertRows(ctx, events, [
    {
      ...newRow(ctx, 'evt'),
      type: event.type,
      customerId,
      objectId: typeof data.id === 'string' ? data.id : null,
      actorName: ctx.actor.name,
      data,
      quiet: ctx.quiet ?? false,
    },
  ]);
}

/**
 * Reacts to committed events, shortly after them and in the transaction that marks them dispatched. It gets
 * a batch from one environment, oldest first. For the network it enqueues a job.
 */
export interface EventHandler {
  name: string;
  handle(ctx: TransactionContext, batch: EventRow[]): Promise<void>;
}
