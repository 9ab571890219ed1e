import {
  alternatives,
  type Direction,
  itemsOf,
  type NamedSchemas,
  resolve,
  type Schema,
  valuesOf,
} from './json-schema';
import { eventsOf, inputOf, outputOf, type PlacedRoute, routesOf } from './routes';
import type { OpenApiDocument } from './types';

const LOWER_BOUNDS = ['minimum', 'minLength', 'minItems'] as const;
const UPPER_BOUNDS = ['maximum', 'maxLength', 'maxItems'] as const;

interface Comparison {
  direction: Direction;
  named: { before: NamedSchemas; after: NamedSchemas };
  /** The references being compared further up, so that a schema that holds itself ends. */
  inside: string[];
}

function formsOf(schema: Schema, named: NamedSchemas): Schema[] {
  return alternatives(resolve(schema, named)).flatMap((form) => (form.$ref ? formsOf(form, named) : [form]));
}

function admitsType(wider: Schema, narrower: Schema): boolean {
  return (
    !wider.type || wider.type === narrower.type || (wider.type === 'number' && narrower.type === 'integer')
  );
}

const choicesOf = (schema: Schema): unknown[] | undefined =>
  'const' in schema ? [schema.const] : schema.enum;

function tightenedRules(before: Schema, after: Schema): string[] {
  const rules: string[] = [
    ...LOWER_BOUNDS.filter((bound) => (after[bound] ?? -Infinity) > (before[bound] ?? -Infinity)),
    ...UPPER_BOUNDS.filter((bound) => (after[bound] ?? Infinity) < (before[bound] ?? Infinity)),
    ...(['pattern', 'format'] as const).filter((rule) => after[rule] && after[rule] !== before[rule]),
  ];
  const choices = choicesOf(after);
  if (choices && !choicesOf(before)?.every((choice) => choices.includes(choice))) rules.push('set of values');
  return rules;
}

function compareFields(at: string, before: Schema, after: Schema, comparison: Comparison): string[] {
  const kept = Object.entries(before.properties ?? {}).flatMap(([name, field]) => {
    const successor = after.properties?.[name];
    return successor ? compare(`${at}.${name}`, field, successor, comparison) : [`${at}.${name} was removed`];
  });
  const onlyIn = (one: Schema, other: Schema): string[] =>
    (one.required ?? []).filter((name) => !other.required?.includes(name));
  if (comparison.direction === 'input')
    return [...kept, ...onlyIn(after, before).map((name) => `${at}.${name} is now required`)];
  const optional = onlyIn(before, after).filter((name) => after.properties?.[name]);
  return [...kept, ...optional.map((name) => `${at}.${name} may now be absent`)];
}

function compareForm(at: string, before: Schema, after: Schema, comparison: Comparison): string[] {
  const rules = comparison.direction === 'input' ? tightenedRules(before, after) : [];
  const contents = [itemsOf, valuesOf].flatMap((contentOf) => {
    const [old, next] = [contentOf(before), contentOf(after)];
    return old && next ? compare(`${at}[]`, old, next, comparison) : [];
  });
  const fields = compareFields(at, before, after, comparison);
  return [...rules.map((rule) => `${at} has a stricter ${rule}`), ...fields, ...contents];
}

function fewest(attempts: string[][], otherwise: string): string[] {
  return attempts.toSorted((first, second) => first.length - second.length)[0] ?? [otherwise];
}

/** A further member of a union that a field tells apart. Like a new value of an enum, it changes no old answer. */
function isAddedVariant(form: Schema, oldForms: Schema[], newForms: Schema[]): boolean {
  return Object.keys(form.properties ?? {}).some((field) => {
    const tagOf = ({ properties }: Schema): unknown => properties?.[field]?.const;
    const [tag, oldTags, newTags] = [tagOf(form), oldForms.map(tagOf), newForms.map(tagOf)];
    const keepsOldVariants = oldTags.every((old) => old !== undefined && newTags.includes(old));
    return oldForms.length > 1 && keepsOldVariants && tag !== undefined && !oldTags.includes(tag);
  });
}

/** Every request that was valid must stay so, and every answer must be one that was possible before. */
function compare(at: string, before: Schema, after: Schema, outer: Comparison): string[] {
  if (before.$ref && outer.inside.includes(before.$ref)) return [];
  const comparison = { ...outer, inside: before.$ref ? [...outer.inside, before.$ref] : outer.inside };
  const oldForms = formsOf(before, outer.named.before);
  const newForms = formsOf(after, outer.named.after);
  if (outer.direction === 'input') {
    return oldForms.flatMap((old) => {
      const candidates = newForms.filter((next) => admitsType(next, old));
      const attempts = candidates.map((next) => compareForm(at, old, next, comparison));
      return fewest(attempts, `${at} no longer takes ${old.type ?? 'any value'}`);
    });
  }
  return newForms.flatMap((next) => {
    if (isAddedVariant(next, oldForms, newForms)) return [];
    const candidates = oldForms.filter((old) => admitsType(old, next));
    const attempts = candidates.map((old) => compareForm(at, old, next, comparison));
    return fewest(attempts, `${at} may now be ${next.type ?? 'any value'}`);
  });
}

/** What would break a client written for `before`. New routes, fields, events and values in answers do not. */
export function breakingChanges(before: OpenApiDocument, after: OpenApiDocument): string[] {
  const named = { before: before.components.schemas, after: after.components.schemas };
  const input: Comparison = { direction: 'input', named, inside: [] };
  const output: Comparison = { direction: 'output', named, inside: [] };
  const addressOf = ({ method, path }: PlacedRoute): string => `${method} ${path}`;
  const newRoutes = new Map(routesOf(after).map((route) => [addressOf(route), route]));
  const newEvents = new Map(eventsOf(after).map(({ type, body }) => [type, body]));

  const ofRoutes = routesOf(before).flatMap((old) => {
    const at = addressOf(old);
    const next = newRoutes.get(at);
    if (!next) return [`${at} was removed`];
    const changed = (['operationId', 'x-permission'] as const).filter((field) => old[field] !== next[field]);
    const file = { type: 'file' };
    return [
      ...changed.map((field) => `${at} has another ${field}`),
      ...compare(`${at} request`, inputOf(old), inputOf(next), input),
      ...compare(`${at} answer`, outputOf(old) ?? file, outputOf(next) ?? file, output),
    ];
  });
  const ofEvents = eventsOf(before).flatMap(({ type, body }) => {
    const next = newEvents.get(type);
    return next ? compare(`${type} event`, body, next, output) : [`${type} event was removed`];
  });
  return [...ofRoutes, ...ofEvents];
}
