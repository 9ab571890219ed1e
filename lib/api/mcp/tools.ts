import { z } from 'zod';
import { invalidRequest, notFound } from '@/lib/core/errors';
import { textField } from '@/lib/core/fields';
import type { Actor } from '@/lib/operation/context';
import { changesNothing, fileOutput, type Operation } from '@/lib/operation/operation';
import { parseInput } from '@/lib/operation/parse-input';
import { dropNoise, type Schema } from '../openapi/json-schema';
import { restOperations } from '../registry';

const MAX_FOUND = 40;

/** These get a tool of their own. All the others are reached through the general tools. */
export const COMMON_OPERATIONS = [
  'customers.list',
  'customers.get',
  'customers.create',
  'plans.list',
  'subscriptions.list',
  'subscriptions.create',
  'subscriptions.cancel',
  'entitlements.list',
  'usage.check',
  'invoices.list',
  'invoices.get',
  'payments.list',
  'payments.refund',
];

const EFFECTS = {
  read: 'Only reads.',
  write: 'Changes data. It makes no payment itself, but may change what is billed later.',
  move_money: 'MOVES MONEY: it can charge, refund, credit or pay out. Confirm with the user first.',
};
type Effect = keyof typeof EFFECTS;

export type RunOperation = (
  operation: Operation,
  input: unknown,
  idempotencyKey?: string,
) => Promise<unknown>;

export interface AgentTool {
  name: string;
  description: string;
  effect: Effect;
  input: z.ZodObject;
  call(input: Record<string, unknown>, run: RunOperation): unknown;
}

const retryFields = {
  idempotency_key: textField(255)
    .optional()
    .describe('Repeat a call with the same key and it acts only once.'),
};
const operationName = z.string().describe('A name from find_operations, such as invoices.void.');

function effectOf(operation: Operation): Effect {
  const isCheck = operation.kind === 'usage' && operation.permission === 'usage:read';
  if (changesNothing(operation) || isCheck) return 'read';
  return operation.movesMoney ? 'move_money' : 'write';
}

export function inputSchemaOf(input: z.ZodObject): { type: 'object' } {
  const { $schema: _dialect, ...schema } = z.toJSONSchema(input, {
    io: 'input',
    unrepresentable: 'any',
    override: ({ jsonSchema }) => dropNoise(jsonSchema as Schema, 'input'),
  });
  return { ...schema, type: 'object' };
}

const agentOperations = restOperations.filter(({ upload, output }) => !upload && output !== fileOutput);

function requireOperation(name: string): Operation {
  const operation = agentOperations.find((candidate) => candidate.name === name);
  if (!operation) throw notFound('operation', name, 'operation');
  return operation;
}

function directTool(operation: Operation): AgentTool {
  const effect = effectOf(operation);
  return {
    name: operation.name.replaceAll('.', '_'),
    description: `${operation.summary}. ${EFFECTS[effect]}`,
    effect,
    input: effect === 'read' ? operation.input : operation.input.safeExtend(retryFields),
    call: ({ idempotency_key, ...input }, run) =>
      run(operation, input, parseInput(z.object(retryFields), { idempotency_key }).idempotency_key),
  };
}

/** One for each effect, so that a client which lets reads through unasked lets nothing else through. */
function generalTool(effect: Effect): AgentTool {
  const schema = z.strictObject({
    operation: operationName,
    input: z.record(z.string(), z.unknown()).default({}),
    ...retryFields,
  });
  return {
    name: effect,
    description: `Run any operation for which find_operations names this tool. ${EFFECTS[effect]}`,
    effect,
    input: schema,
    call(raw, run) {
      const { operation: name, input, idempotency_key } = parseInput(schema, raw);
      const operation = requireOperation(name);
      if (effectOf(operation) === effect) return run(operation, input, idempotency_key);
      throw invalidRequest(
        'operation',
        `${name} does not run through ${effect}.`,
        `Use ${effectOf(operation)}.`,
      );
    },
  };
}

const outline = (operation: Operation): object => ({
  operation: operation.name,
  summary: operation.summary,
  tool: effectOf(operation),
});

function findTool(permitted: Operation[]): AgentTool {
  const schema = z.strictObject({ words: textField(200).describe('Such as "void invoice".') });
  return {
    name: 'find_operations',
    description: `Search all that this key can do: usage, catalogue, reports, webhooks and more. ${EFFECTS.read}`,
    effect: 'read',
    input: schema,
    call(raw) {
      const words = parseInput(schema, raw).words.toLowerCase().split(/\s+/);
      const score = ({ name, summary }: Operation): number =>
        words.filter((word) => `${name} ${summary}`.toLowerCase().includes(word)).length;
      const found = permitted.filter(score).toSorted((first, second) => score(second) - score(first));
      return { operations: found.slice(0, MAX_FOUND).map(outline) };
    },
  };
}

const describeInput = z.strictObject({ operation: operationName });

const DESCRIBE_TOOL: AgentTool = {
  name: 'describe_operation',
  description: `Get the input that an operation takes. ${EFFECTS.read}`,
  effect: 'read',
  input: describeInput,
  call(raw) {
    const operation = requireOperation(parseInput(describeInput, raw).operation);
    return { ...outline(operation), input: inputSchemaOf(operation.input) };
  },
};

/** Only what the key may use, so that an agent is offered nothing that would be refused. */
export function toolsFor({ permissions }: Actor): AgentTool[] {
  const permitted = agentOperations.filter(({ permission }) => permissions.has(permission));
  return [
    ...permitted.filter(({ name }) => COMMON_OPERATIONS.includes(name)).map(directTool),
    findTool(permitted),
    DESCRIBE_TOOL,
    ...[...new Set(permitted.map(effectOf))].map(generalTool),
  ];
}
