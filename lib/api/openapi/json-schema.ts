import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';

/** The part of JSON Schema that the operations' schemas turn into. */
export interface Schema {
  $ref?: string;
  type?: string | string[];
  description?: string;
  format?: string;
  pattern?: string;
  const?: unknown;
  enum?: unknown[];
  default?: unknown;
  minimum?: number;
  maximum?: number;
  minLength?: number;
  maxLength?: number;
  minItems?: number;
  maxItems?: number;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  items?: Schema | boolean;
  prefixItems?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  allOf?: Schema[];
}

export type NamedSchemas = Record<string, Schema>;
export type Direction = 'input' | 'output';

const REFERENCE_PREFIX = '#/components/schemas/';

export const referredName = ({ $ref }: Schema): string | undefined => $ref?.slice(REFERENCE_PREFIX.length);

export function resolve(schema: Schema, named: NamedSchemas): Schema {
  const target = named[referredName(schema) ?? ''];
  return target ? resolve(target, named) : schema;
}

export const itemsOf = ({ items }: Schema): Schema | undefined =>
  typeof items === 'object' ? items : undefined;

export function valuesOf({ additionalProperties }: Schema): Schema | undefined {
  return typeof additionalProperties === 'object' ? additionalProperties : undefined;
}

/** Each form that a value may take, as a schema with at most one type. */
export function alternatives(schema: Schema): Schema[] {
  const members = schema.anyOf ?? schema.oneOf;
  if (members) return members.flatMap(alternatives);
  return Array.isArray(schema.type) ? schema.type.map((type) => ({ ...schema, type })) : [schema];
}

export function dropNoise(schema: Schema, direction: Direction): void {
  if (schema.format) delete schema.pattern;
  if (schema.minimum === Number.MIN_SAFE_INTEGER) delete schema.minimum;
  if (schema.maximum === Number.MAX_SAFE_INTEGER) delete schema.maximum;
  // Answers may gain fields, and a client that validates them must not mind.
  if (direction === 'output' && schema.additionalProperties === false) delete schema.additionalProperties;
}

/** Converts a Zod schema. Each part that has an `id` is added to `named`, and referred to. */
export function toJsonSchema(source: z.ZodType, direction: Direction, named: NamedSchemas): Schema {
  const suffix = direction === 'input' ? 'Input' : '';
  // Wrapped, so that a root with an id is referred to as well.
  const converted = z.toJSONSchema(z.object({ root: source }), {
    io: direction,
    unrepresentable: 'any',
    override: ({ jsonSchema }) => dropNoise(jsonSchema as Schema, direction),
  });
  const text = JSON.stringify(converted).replace(/"#\/\$defs\/(\w+)"/g, `"${REFERENCE_PREFIX}$1${suffix}"`);
  const { properties, $defs = {} } = JSON.parse(text) as {
    properties: { root: Schema };
    $defs?: Record<string, Schema & { id?: string }>;
  };
  for (const [name, { id: _id, ...schema }] of Object.entries($defs)) {
    const known = (named[name + suffix] ??= schema);
    if (!isDeepStrictEqual(known, schema)) throw new Error(`Two different schemas have the id ${name}.`);
  }
  return properties.root;
}
