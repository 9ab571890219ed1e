import type { Connection } from './connection.js';
import type { Resources } from './generated/resources.js';
import { ROUTES } from './generated/routes.js';
import { type Page, paginate } from './list.js';
import type { RequestOptions } from './options.js';
import type { Route } from './route.js';

function mapValues<Value, Result>(
  record: Record<string, Value>,
  map: (value: Value) => Result,
): Record<string, Result> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));
}

/** A method for every route. Both the routes and the types are generated from the same registry. */
export function bindResources(connection: Connection): Resources {
  const methodFor = (route: Route) => (params?: object, options?: RequestOptions) =>
    route.list
      ? paginate((position) => connection.send<Page<unknown>>(route, { ...params, ...position }, options))
      : connection.send(route, params, options);
  return mapValues(ROUTES, (routes) => mapValues(routes, methodFor)) as unknown as Resources;
}
