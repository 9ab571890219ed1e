const holder = globalThis as { billwrightSingletons?: Map<string, unknown> };
const values = (holder.billwrightSingletons ??= new Map<string, unknown>());

/**
 * One value per process. The HTTP listener and Next each load their own copy of `lib/`, so pools and
 * caches kept in module variables would exist twice.
 */
export function processSingleton<Value>(name: string, create: () => Value): Value {
  if (!values.has(name)) values.set(name, create());
  return values.get(name) as Value;
}
