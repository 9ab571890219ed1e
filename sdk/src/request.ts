import { BillwrightError } from './errors.js';
import type { Params, Route } from './route.js';

export interface PreparedRequest {
  target: string;
  headers: Record<string, string>;
  body?: string | Uint8Array;
}

/** Not `randomUUID`, which a page served over plain HTTP lacks. */
export function randomId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export function withId<Event extends { id?: unknown }>(event: Event): Event {
  return { ...event, id: event.id ?? randomId() };
}

/** Usage is made safe to repeat by each event's id, which costs the server less than an idempotency key. */
const USAGE_ROUTES: Record<string, (params: Params) => Params> = {
  '/check': (params) => params,
  '/checks': (params) => params,
  '/track': withId,
  '/usage_events': (params) => ({
    ...params,
    events: Array.isArray(params.events) ? params.events.map(withId) : params.events,
  }),
};

function pathSegment(name: string, value: unknown): string {
  const text = String(value ?? '');
  // These would name another route.
  if (!['', '.', '..'].includes(text)) return encodeURIComponent(text);
  throw new BillwrightError('invalid_request', `${name} must be an id or key.`, {
    param: name,
    fix: `Pass ${name}.`,
  });
}

function queryOf(fields: Params): string {
  const given = Object.entries(fields).filter(([, value]) => value != null);
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  return given.length > 0 ? `?${query}` : '';
}

/** Made once for a call, so that every retry carries the same keys and ids. */
export function prepareRequest(route: Route, params: Params, idempotencyKey?: string): PreparedRequest {
  const fields = { ...params };
  const path = route.path.replace(/\{(\w+)\}/g, (_, name: string) => {
    delete fields[name];
    return pathSegment(name, params[name]);
  });
  if (route.method === 'GET') return { target: path + queryOf(fields), headers: {} };

  const identify = USAGE_ROUTES[route.path];
  const key = idempotencyKey ?? (identify ? undefined : randomId());
  const headers: Record<string, string> = key ? { 'idempotency-key': key } : {};
  if (route.upload) {
    const { file, ...query } = fields;
    return { target: path + queryOf(query), headers, body: file as Uint8Array | string };
  }
  // With the caller's key, a generated id would make a repeat look like a different request.
  const body = JSON.stringify(identify && !key ? identify(fields) : fields);
  return { target: path, headers: { ...headers, 'content-type': 'application/json' }, body };
}
