// Makes up input that mostly fits a schema, so that extreme values get past validation to the code behind it.
import { z } from 'zod';
import { EXTREME, MISSHAPEN, ODD_KEYS, ORDINARY } from './values';

const ATTEMPTS = 6;

/** A refinement that throws is a fault to be found by the request, so its value counts as fitting. */
function fits(schema, value) {
  try {
    return z.safeParse(schema, value).success;
  } catch {
    return true;
  }
}

export class RandomInput {
  /** `known(name)` lists values that a field of that name may refer to. `percent` of values come from `unusual`. */
  constructor(
    public dice,
    public known,
    public pass: { percent: number; unusual: unknown[] },
  ) {}

  of(schema, name = '') {
    let value;
    for (let attempt = 0; attempt < ATTEMPTS; attempt += 1) {
      value = this.attempt(schema, name);
      if (fits(schema, value)) break;
    }
    return value;
  }

  attempt(schema, name) {
    const { def } = schema;
    switch (def.type) {
      case 'nullable':
        return this.dice.chance(15) ? null : this.attempt(def.innerType, name);
      case 'optional':
      case 'default':
      case 'prefault':
      case 'readonly':
        return this.attempt(def.innerType, name);
      case 'pipe':
        if (def.in.def.type === 'transform') return this.attempt(def.out, name);
        return def.in.def.type === 'string' ? this.leaf(schema, name) : this.attempt(def.in, name);
      case 'union':
        return this.attempt(this.dice.pick(def.options), name);
      case 'enum':
        return this.dice.pick(schema.options);
      case 'literal':
        return this.dice.pick(def.values);
      case 'object':
        return this.object(schema);
      case 'record':
        return Object.fromEntries(this.some(() => [this.key(def.keyType, name), this.of(def.valueType)]));
      case 'array':
        return this.some(() => this.of(def.element, name));
      default:
        return this.leaf(schema, name);
    }
  }

  some = (make) => Array.from({ length: this.dice.pick([0, 1, 1, 1, 1, 2, 3]) }, make);

  key = (schema, name) =>
    this.dice.chance(this.pass.percent) ? this.dice.pick(ODD_KEYS) : this.of(schema, name);

  object(schema) {
    const share = this.dice.pick([10, 25, 50]);
    const fields = Object.entries(schema.shape).filter(
      ([name, field]) => !fits(field, undefined) || (name !== 'cursor' && this.dice.chance(share)),
    );
    return Object.fromEntries(fields.map(([name, field]) => [name, this.of(field, name)]));
  }

  leaf(schema, name) {
    const known = this.known(name);
    const isUnusual = this.dice.chance(known.length > 0 ? 2 : this.pass.percent);
    const pools = [isUnusual ? this.pass.unusual : [], known, ORDINARY, this.known('url'), EXTREME];
    for (const pool of pools) {
      const value = this.dice.rotate(pool).find((candidate) => fits(schema, candidate));
      if (value !== undefined) return value;
    }
    return undefined;
  }

  /** The same input, with one value at any depth replaced by anything at all. */
  spoil(value) {
    const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
    if (keys.length === 0) return this.dice.pick(MISSHAPEN);
    const key = this.dice.pick(keys);
    const spoilt = this.dice.chance(30) ? this.dice.pick(MISSHAPEN) : this.spoil(value[key]);
    return Object.assign(structuredClone(value), { [key]: spoilt });
  }
}
