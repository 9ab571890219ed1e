import { type SQL, sql } from 'drizzle-orm';
import { environments } from '@/db/schema/environments';
import { auditEntries } from '@/db/schema/operations';
import { newId } from '@/lib/core/ids';
import { wallClock } from '@/lib/core/time';
import type { Context } from './context';
import type { Operation } from './operation';

const MAX_VALUE_LENGTH = 4000;
const NAMING_FIELDS = ['number', 'legal_name', 'name', 'email'];

function auditableValue(value: unknown): unknown {
  if (value instanceof Uint8Array) return `[file of ${value.byteLength} bytes]`;
  return JSON.stringify(value ?? null).length > MAX_VALUE_LENGTH ? '[too long to record]' : value;
}

function stringAt(object: unknown, key: string): string | null {
  const value: unknown = typeof object === 'object' && object !== null ? Reflect.get(object, key) : null;
  return typeof value === 'string' ? value : null;
}

function liveEnvironmentId({ environment }: Context): SQL {
  return sql`(select id from ${environments} where organization_id = ${environment.organizationId} and mode = 'live')`;
}

export async function writeAuditEntry(
  ctx: Context,
  operation: Pick<Operation, 'name' | 'secretFields' | 'organizationWide'>,
  input: Record<string, unknown>,
  output: unknown,
): Promise<void> {
  const recorded = Object.entries(input).map(([field, value]) => [
    field,
    operation.secretFields?.includes(field) ? '[hidden]' : auditableValue(value),
  ]);
  const objectId = stringAt(output, 'id') ?? stringAt(input, 'id');
  const customerId = [ctx.actor.customerId, stringAt(output, 'customer'), objectId].find((id) =>
    id?.startsWith('cus_'),
  );
  await ctx.db.insert(auditEntries).values({
    environmentId: operation.organizationWide ? liveEnvironmentId(ctx) : ctx.environment.id,
    id: newId('aud'),
    // When a person acted is a fact about the real world, in a sandbox too.
    createdAt: wallClock(),
    operation: operation.name,
    actorType: ctx.actor.type,
    actorId: ctx.actor.id,
    actorName: ctx.actor.name,
    viaAgent: ctx.actor.viaAgent ?? false,
    objectId,
    objectName: NAMING_FIELDS.map((field) => stringAt(output, field)).find(Boolean),
    customerId,
    input: Object.fromEntries(recorded),
    requestId: ctx.requestId,
  });
}
