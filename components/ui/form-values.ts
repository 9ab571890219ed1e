export type FormValues = Record<string, unknown>;

/** What a field on show tells its form. */
export interface FieldEntry {
  label: string;
  /** What to send while it is empty. Undefined leaves it out. */
  whenEmpty?: unknown;
  /** It only holds other fields, which send their own values. */
  container?: 'list' | 'object';
}

export function valueAt(values: unknown, path: string): unknown {
  const step = (value: unknown, key: string): unknown =>
    typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined;
  return path.split('.').reduce(step, values);
}

function replaceIn(container: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const inner = replaceIn(valueAt(container, key), rest, value);
  if (Array.isArray(container) || (container == null && /^\d+$/.test(key))) {
    return Object.assign([...(container ?? [])], { [key]: inner });
  }
  return { ...(typeof container === 'object' ? container : {}), [key]: inner };
}

/** A copy of `values` with one dotted path, such as `lines.0.quantity`, replaced. */
export function withValueAt(values: FormValues, path: string, value: unknown): FormValues {
  return replaceIn(values, path.split('.'), value) as FormValues;
}

function valueToSend(value: unknown, { container, whenEmpty }: FieldEntry): unknown {
  if (container === 'object') return {};
  if (container === 'list')
    return Array.isArray(value) && value.length > 0 ? value.map(() => ({})) : whenEmpty;
  return value === '' || value == null ? whenEmpty : value;
}

/** The fixed input, plus the value of each field on show. Defaults that no field shows are not sent. */
export function collectInput(
  fixed: FormValues,
  values: FormValues,
  fields: Record<string, FieldEntry>,
): FormValues {
  const outermostFirst = Object.entries(fields).sort(([first], [second]) => first.length - second.length);
  return outermostFirst.reduce((input, [name, field]) => {
    const value = valueToSend(valueAt(values, name), field);
    return value === undefined ? input : withValueAt(input, name, value);
  }, fixed);
}

/** The field that an error's `param` points at: itself, the nearest around it, or the first inside it. */
export function fieldForParam(param: string | null, fields: Record<string, FieldEntry>): string | undefined {
  if (!param) return undefined;
  const names = Object.keys(fields);
  const around = names.filter((name) => param === name || param.startsWith(`${name}.`));
  return (
    around.sort((first, second) => second.length - first.length)[0] ??
    names.find((name) => name.startsWith(`${param}.`))
  );
}

/** "external_id is required." becomes "External ID is required." */
export function withLabel(message: string, param: string | null, label: string): string {
  if (!param) return message;
  if (message.startsWith(`${param} `)) return label + message.slice(param.length);
  // Elsewhere in a sentence, only a name that cannot be an ordinary word is replaced.
  const inSentence = label.replace(/^[A-Z](?=[a-z-])/, (initial) => initial.toLowerCase());
  return /[_.]/.test(param) ? message.replace(param, () => inSentence) : message;
}
