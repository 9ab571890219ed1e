import type { ReactNode } from 'react';
import { openApiDocument } from '@/lib/api/openapi/document';
import { alternatives, itemsOf, referredName, resolve, type Schema } from '@/lib/api/openapi/json-schema';

const MAX_DEPTH = 4;
const MAX_CHOICES = 16;

const resolved = (schema: Schema): Schema => resolve(schema, openApiDocument().components.schemas);

function nameForm(form: Schema): string {
  const items = itemsOf(form);
  if (items) return `list of ${nameType(items)}`;
  if ('const' in form) return JSON.stringify(form.const);
  if (form.enum && form.enum.length <= MAX_CHOICES)
    return form.enum.map((value) => JSON.stringify(value)).join(' | ');
  return referredName(form)?.replace(/Input$/, '') ?? form.format ?? String(form.type ?? 'any');
}

export function nameType(schema: Schema): string {
  return [...new Set(alternatives(schema).map(nameForm))].join(' | ');
}

/** The objects that a value is or holds. */
function objectsIn(schema: Schema): Schema[] {
  return alternatives(resolved(schema)).flatMap((form) => {
    const inner = form.$ref ? form : itemsOf(form);
    if (inner) return objectsIn(inner);
    return Object.keys(form.properties ?? {}).length > 0 ? [form] : [];
  });
}

interface FieldListProps {
  schema: Schema;
  /** Marks what is required, which in an answer is nearly everything. */
  isInput?: boolean;
  depth?: number;
}

export function FieldList({ schema, isInput, depth = 0 }: FieldListProps): ReactNode {
  return objectsIn(schema).map((object, position) => (
    <ul key={position} className="my-2 divide-y rounded-lg border">
      {Object.entries(object.properties ?? {}).map(([name, field]) => (
        <li key={name} className="px-3 py-1.5 wrap-anywhere">
          <code className="text-[13px] font-semibold">{name}</code>
          <span className="text-muted-foreground ms-2 text-[13px]">
            {nameType(field)}
            {field.default !== undefined && `, default ${JSON.stringify(field.default)}`}
          </span>
          {isInput && object.required?.includes(name) && (
            <span className="text-warning ms-2 text-xs">required</span>
          )}
          {field.description && <p className="text-[13px]">{field.description}</p>}
          {depth < MAX_DEPTH && objectsIn(field).length > 0 && (
            <Disclosure label="Fields">
              <FieldList schema={field} isInput={isInput} depth={depth + 1} />
            </Disclosure>
          )}
        </li>
      ))}
    </ul>
  ));
}

export function Disclosure({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <details>
      <summary className="text-muted-foreground min-h-6 w-fit cursor-pointer text-[13px] leading-6">
        {label}
      </summary>
      {children}
    </details>
  );
}
