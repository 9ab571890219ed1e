// Reading an OpenAPI document, for the reference, the SDK's types and the check for breaking changes.
import type { Schema } from './json-schema';
import type { OpenApiDocument, Route } from './types';

export const JSON_TYPE = 'application/json';
export const FILE_TYPE = 'application/octet-stream';

export interface PlacedRoute extends Route {
  method: string;
  path: string;
}

export function routesOf({ paths }: OpenApiDocument): PlacedRoute[] {
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, route]) => ({ ...route, path, method: method.toUpperCase() })),
  );
}

export const takesFile = (route: Route): boolean => route.requestBody?.content[FILE_TYPE] !== undefined;

/** The path, the query and the JSON body as one object, which is how an operation sees them. */
export function inputOf({ parameters, requestBody }: Route): Schema {
  const fields = parameters.filter((parameter) => parameter.in !== 'header');
  const body = requestBody?.content[JSON_TYPE]?.schema;
  return {
    type: 'object',
    properties: {
      ...Object.fromEntries(fields.map(({ name, schema }) => [name, schema])),
      ...body?.properties,
    },
    required: [
      ...fields.filter(({ required }) => required).map(({ name }) => name),
      ...(body?.required ?? []),
    ],
  };
}

/** Undefined when it answers with a file. */
export const outputOf = (route: Route): Schema | undefined => route.responses[200].content[JSON_TYPE]?.schema;

export function eventsOf({ webhooks }: OpenApiDocument): { type: string; summary: string; body: Schema }[] {
  return Object.entries(webhooks).map(([type, { post }]) => ({
    type,
    summary: post.summary,
    body: post.requestBody.content[JSON_TYPE].schema,
  }));
}

const camelCase = (name: string): string =>
  name.replace(/[_.](\w)/g, (_, letter: string) => letter.toUpperCase());

export function sdkNameOf({ operationId }: Route): [resource: string, method: string] {
  const [resource = '', ...rest] = operationId.split('.');
  if (rest.length === 0) throw new Error(`The operation ${operationId} must be named noun.verb.`);
  return [camelCase(resource), camelCase(rest.join('.'))];
}
