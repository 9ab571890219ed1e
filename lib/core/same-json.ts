const byKey = ([first]: [string, unknown], [second]: [string, unknown]): number => (first < second ? -1 : 1);

function withSortedKeys(_key: string, value: unknown): unknown {
  const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isRecord ? Object.fromEntries(Object.entries(value).sort(byKey)) : value;
}

/** Whether two values are stored alike. Postgres reorders keys and drops what is undefined. */
export function sameJson(first: unknown, second: unknown): boolean {
  return JSON.stringify(first, withSortedKeys) === JSON.stringify(second, withSortedKeys);
}
