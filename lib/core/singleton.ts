/**
 * One value per process. The HTTP listener and Next each load their own copy of `lib/`, so pools and
 * caches kept in module variables would exist twice.
 */
export function processSingleton<Value>(name: string, create: () => Value): Value {
  const store = globalThis as Record<symbol, unknown>;
  const key = Symbol.for(`billwright.${name}`);
  store[key] ??= create();
  return store[key] as Value;
}
