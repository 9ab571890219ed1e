// Makes up an input for any operation from its schema, so that a test can call operations it has never heard of.
import { z } from 'zod';

const TEXTS = [
  'sample',
  'sample@example.com',
  'USD',
  'US',
  '1',
  '2025-04-20T00:00:00Z',
  '2025-04-20',
  '2025-04',
  'AB',
  '123456',
  'a long enough password',
];

/** Simple values first, to try against a schema in turn. */
function* candidates(schema, name, fill) {
  const named = fill(name);
  if (named !== undefined) yield named;
  const { def } = schema;
  switch (def.type) {
    case 'optional':
    case 'nullable':
    case 'default':
    case 'prefault':
    case 'readonly':
      return yield* candidates(def.innerType, name, fill);
    case 'pipe':
      return yield* candidates(def.in.def.type === 'transform' ? def.out : def.in, name, fill);
    case 'union':
      for (const option of def.options) yield* candidates(option, name, fill);
      return;
    case 'enum':
      return yield* schema.options;
    case 'literal':
      return yield* def.values;
    case 'object':
      yield sampleObject(schema, fill);
      // For a rule that asks for one of several optional fields.
      for (const key of Object.keys(schema.shape)) yield sampleObject(schema, fill, (field) => field === key);
      return;
    case 'record':
      return yield* [{}, { sample: sample(def.valueType, name, fill) }];
    case 'array': {
      const element = sample(def.element, name, fill);
      return yield* [[element], [element, element], []];
    }
    default:
      yield* [...TEXTS, fill('url'), 1, 100, true, {}, new TextEncoder().encode('name,email\n')];
  }
}

function sample(schema, name, fill) {
  for (const value of candidates(schema, name, fill)) {
    if (z.safeParse(schema, value).success) return value;
  }
  return undefined;
}

/** The required fields, and the optional ones that `include` asks for. `fill` may supply any by its name. */
export function sampleObject(schema, fill, include = (_name) => false) {
  const fields = Object.entries(schema.shape).filter(
    ([name, field]) => !z.safeParse(field, undefined).success || include(name),
  );
  return Object.fromEntries(fields.map(([name, field]) => [name, sample(field, name, fill)]));
}
