import { z } from 'zod';
import type { Permission } from '@/lib/core/permissions';
import type { TransactionContext, WorkflowContext } from './context';

interface ContextByKind {
  /** One read-only transaction. */
  read: TransactionContext;
  /** One transaction, which also holds the idempotency key and the audit row. */
  write: TransactionContext;
  /** Several short transactions of its own, with network calls between them. */
  workflow: WorkflowContext;
  /** Joins a shared commit, and writes no audit row. */
  usage: WorkflowContext;
}

export type OperationKind = keyof ContextByKind;

/** The one definition from which REST, server actions, OpenAPI, the SDK and MCP all derive. */
export interface Operation<
  Input extends z.ZodObject = z.ZodObject,
  Output extends z.ZodType = z.ZodType,
  Kind extends OperationKind = OperationKind,
  Name extends string = string,
> {
  /** `noun.verb`, such as `invoices.finalize`. */
  name: Name;
  summary: string;
  kind: Kind;
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Under `/api/v1`. Each `{parameter}` is a field of the input. */
  path: string;
  permission: Permission;
  input: Input;
  output: Output;
  /** A workflow that only reads, although its method is not GET. */
  changesNothing?: boolean;
  /** Can charge, refund, credit or pay out. */
  movesMoney?: boolean;
  /** Input fields that must never reach the audit log. */
  secretFields?: string[];
  /** Concerns the team or an account, so its audit row goes to the live log from a sandbox too. */
  organizationWide?: boolean;
  /** The body is a file, given as the input's `file`; the other fields come from the query string. */
  upload?: { maxBytes: number };
  run(ctx: ContextByKind[Kind], input: z.output<Input>): Promise<z.input<Output>>;
}

export type InputOf<Op extends Operation> = z.input<Op['input']>;
export type OutputOf<Op extends Operation> = z.output<Op['output']>;

export function defineOperation<
  Input extends z.ZodObject,
  Output extends z.ZodType,
  Kind extends OperationKind,
  const Name extends string,
>(operation: Operation<Input, Output, Kind, Name>): Operation<Input, Output, Kind, Name> {
  return operation;
}

export function changesNothing(operation: Operation): boolean {
  return operation.kind === 'read' || operation.method === 'GET' || operation.changesNothing === true;
}

/** The input field of an operation with `upload`. */
export const fileField = z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'must be a file');

/** The output of an operation that answers with a download rather than JSON. */
export const fileOutput = z.object({
  filename: z.string(),
  content_type: z.string(),
  body: z.custom<Uint8Array | ReadableStream<Uint8Array>>(),
});

export type FileOutput = z.output<typeof fileOutput>;
