import { isOpenToBrowsers } from '@/lib/api/browser-access';
import { itemsOf, resolve, type Schema } from '@/lib/api/openapi/json-schema';
import {
  eventsOf,
  inputOf,
  outputOf,
  type PlacedRoute,
  routesOf,
  sdkNameOf,
  takesFile,
} from '@/lib/api/openapi/routes';
import type { OpenApiDocument } from '@/lib/api/openapi/types';
import { findOperation } from '@/lib/api/registry';
import { printComment, printType } from './print-type';

const HEADER = '// Written by `npm run generate`. Do not edit.';

function parametersOf(route: PlacedRoute): Schema {
  const input = inputOf(route);
  if (!takesFile(route)) return input;
  const properties = { ...input.properties, file: { type: 'string', format: 'binary' } };
  return { ...input, properties, required: [...(input.required ?? []), 'file'] };
}

/** The type of a list's items, if that is what the route answers with. */
function listedBy(route: PlacedRoute, document: OpenApiDocument): Schema | undefined {
  const { properties = {} } = resolve(outputOf(route) ?? {}, document.components.schemas);
  const isPage = Object.keys(properties).join() === 'data,has_more,next_cursor,total';
  return isPage && properties.data ? itemsOf(properties.data) : undefined;
}

function printResult(route: PlacedRoute, document: OpenApiDocument): string {
  const item = listedBy(route, document);
  if (item) return `ListPromise<${printType(item)}>`;
  const output = outputOf(route);
  return `Promise<${output ? printType(output) : 'Blob'}>`;
}

function printMethod(route: PlacedRoute, document: OpenApiDocument): string {
  const parameters = parametersOf(route);
  const signature = `params${parameters.required?.length ? '' : '?'}: ${printType(parameters)}, options?: RequestOptions`;
  const comment = printComment(`${route.summary}.${route['x-moves-money'] ? ' Can move money.' : ''}`);
  return `${comment}${sdkNameOf(route)[1]}(${signature}): ${printResult(route, document)};`;
}

function printRoute(route: PlacedRoute, document: OpenApiDocument): string {
  const operation = findOperation(route.operationId);
  const definition = {
    method: route.method,
    path: route.path,
    upload: takesFile(route) || undefined,
    download: !outputOf(route) || undefined,
    list: listedBy(route, document) && true,
    publishable: !operation || isOpenToBrowsers(operation) || undefined,
  };
  return `${sdkNameOf(route)[1]}: ${JSON.stringify(definition)},`;
}

function byResource(document: OpenApiDocument, print: typeof printRoute): string[] {
  const routes = routesOf(document);
  const resources = [...new Set(routes.map((route) => sdkNameOf(route)[0]))].sort();
  return resources.map((resource) => {
    const members = routes.filter((route) => sdkNameOf(route)[0] === resource);
    return `${resource}: {\n${members.map((route) => print(route, document)).join('\n')}\n},`;
  });
}

/** The generated files of the SDK, by path. */
export function sdkSources(document: OpenApiDocument): Record<string, string> {
  const { schemas } = document.components;
  const names = Object.keys(schemas);
  const objects = Object.entries(schemas).map(
    ([name, schema]) => `export type ${name} = ${printType(schema)};`,
  );
  const events = eventsOf(document).map(
    ({ type, summary, body }) =>
      `${printComment(summary)}'${type}': ${printType(body.properties?.data ?? {})};`,
  );
  const resources = byResource(document, printMethod).join('\n');
  const used = names.filter((name) => new RegExp(`[:<(|] ?${name}[;>)\\[ ]`).test(resources));

  return {
    'sdk/src/generated/objects.ts': [
      HEADER,
      ...objects,
      `/** The data of each type of event. */\nexport interface EventData {\n${events.join('\n')}\n}`,
    ].join('\n\n'),
    'sdk/src/generated/resources.ts': `${HEADER}
      import type { ListPromise } from '../list.js';
      import type { RequestOptions } from '../options.js';
      import type { ${used.join(', ')} } from './objects.js';

      export interface Resources {\n${resources}\n}`,
    'sdk/src/generated/routes.ts': `${HEADER}
      import type { Route } from '../route.js';

      export const API_VERSION = '${document.info.version}';

      export const ROUTES: Record<string, Record<string, Route>> = {\n${byResource(document, printRoute).join('\n')}\n};`,
  };
}
