import { alternatives, itemsOf, referredName, type Schema, valuesOf } from '@/lib/api/openapi/json-schema';

export function printComment(text: string | undefined): string {
  return text ? `/** ${text.replaceAll('*/', '* /')} */\n` : '';
}

function printObject(schema: Schema): string {
  const fields = Object.entries(schema.properties ?? {}).map(([name, field]) => {
    const mark = schema.required?.includes(name) ? '' : '?';
    return `${printComment(field.description)}${JSON.stringify(name)}${mark}: ${printType(field)};`;
  });
  if (fields.length > 0) return `{\n${fields.join('\n')}\n}`;
  const values = valuesOf(schema);
  if (values) return `Record<string, ${printType(values)}>`;
  return schema.properties ? 'Record<string, never>' : 'Record<string, unknown>';
}

function printForm(schema: Schema): string {
  if (schema.allOf) return schema.allOf.map((part) => `(${printType(part)})`).join(' & ');
  if ('const' in schema) return JSON.stringify(schema.const);
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(' | ');
  switch (schema.type) {
    case 'object':
      return printObject(schema);
    case 'array':
      if (schema.prefixItems) return `[${schema.prefixItems.map(printType).join(', ')}]`;
      return `(${printType(itemsOf(schema) ?? {})})[]`;
    case 'integer':
      return 'number';
    case 'string':
      return schema.format === 'binary' ? 'Uint8Array | string' : 'string';
    default:
      return referredName(schema) ?? String(schema.type ?? 'unknown');
  }
}

/** A JSON Schema as TypeScript, left for Prettier to lay out. */
export function printType(schema: Schema): string {
  return [...new Set(alternatives(schema).map(printForm))].join(' | ');
}
