import { z } from 'zod';
import { ERROR_CODES } from '@/lib/core/errors';
import type { EventType } from '@/lib/operation/events';
import { changesNothing, fileOutput, type Operation } from '@/lib/operation/operation';
import { eventSchema } from '@/lib/webhooks/schemas';
import { eventTypes, restOperations } from '../registry';
import { API_VERSION } from '../version';
import { type NamedSchemas, resolve, type Schema, toJsonSchema } from './json-schema';
import { FILE_TYPE, JSON_TYPE } from './routes';
import type { Content, OpenApiDocument, Parameter, Route, WebhookRoute } from './types';

const FILE_CONTENT: Content = { [FILE_TYPE]: { schema: { type: 'string', format: 'binary' } } };
const ERROR_RESPONSE = { $ref: '#/components/responses/Error' };

const IDEMPOTENCY_KEY: Parameter = {
  name: 'Idempotency-Key',
  in: 'header',
  required: false,
  schema: { type: 'string', maxLength: 255 },
};

const errorSchema = z
  .object({
    code: z.enum(Object.keys(ERROR_CODES)),
    message: z.string(),
    fix: z.string(),
    param: z.string().nullable(),
    docs_url: z.string(),
    request_id: z.string(),
  })
  .meta({ id: 'ApiError' });

const json = (schema: Schema): { [JSON_TYPE]: { schema: Schema } } => ({ [JSON_TYPE]: { schema } });

function responses(content: Content): Route['responses'] {
  return { 200: { description: 'Success.', content }, default: ERROR_RESPONSE };
}

function describeInput(operation: Operation, named: NamedSchemas): Pick<Route, 'parameters' | 'requestBody'> {
  const { properties = {}, required = [] } = resolve(toJsonSchema(operation.input, 'input', named), named);
  const parameters: Parameter[] = [];
  const bodyFields: Record<string, Schema> = {};
  for (const [name, schema] of Object.entries(properties)) {
    if (operation.upload && name === 'file') continue;
    if (operation.path.includes(`{${name}}`)) parameters.push({ name, in: 'path', required: true, schema });
    else if (operation.method === 'GET' || operation.upload)
      parameters.push({ name, in: 'query', required: required.includes(name), schema });
    else bodyFields[name] = schema;
  }
  if (!changesNothing(operation)) parameters.push(IDEMPOTENCY_KEY);

  if (operation.upload) return { parameters, requestBody: { required: true, content: FILE_CONTENT } };
  if (Object.keys(bodyFields).length === 0) return { parameters };
  const needed = required.filter((name) => name in bodyFields);
  const body = { type: 'object', properties: bodyFields, required: needed, additionalProperties: false };
  return { parameters, requestBody: { required: needed.length > 0, content: json(body) } };
}

function describeOperation(operation: Operation, named: NamedSchemas): Route {
  const { name, summary, output, permission, movesMoney } = operation;
  return {
    operationId: name,
    summary,
    tags: name.split('.', 1),
    ...describeInput(operation, named),
    responses: responses(output === fileOutput ? FILE_CONTENT : json(toJsonSchema(output, 'output', named))),
    'x-permission': permission,
    ...(movesMoney && { 'x-moves-money': true }),
  };
}

function describeOpenRoute(operationId: string, summary: string, output: Schema): Record<string, Route> {
  const route = {
    operationId,
    summary,
    tags: ['server'],
    parameters: [],
    responses: responses(json(output)),
  };
  return { get: { ...route, security: [] } };
}

function describeEvent({ type, description, data }: EventType, named: NamedSchemas): WebhookRoute {
  const body = toJsonSchema(eventSchema.extend({ type: z.literal(type), data }), 'output', named);
  return {
    summary: description,
    requestBody: { content: json(body) },
    responses: { '2XX': { description: 'Accepted. Any other answer is retried.' } },
  };
}

function sortedByKey<Value>(record: Record<string, Value>): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).sort(([first], [second]) => (first < second ? -1 : 1)));
}

function buildDocument(): OpenApiDocument {
  const named: NamedSchemas = {};
  const health = toJsonSchema(z.object({ status: z.literal('ok') }), 'output', named);
  const paths: OpenApiDocument['paths'] = {
    '/health': describeOpenRoute('server.health', 'Check that the server is ready', health),
    '/openapi.json': describeOpenRoute('server.openapi', 'Get the OpenAPI document', { type: 'object' }),
  };
  // By name, because the order of a module's exports differs from one bundler to the next.
  const byName = sortedByKey(
    Object.fromEntries(restOperations.map((operation) => [operation.name, operation])),
  );
  for (const operation of Object.values(byName)) {
    (paths[operation.path] ??= {})[operation.method.toLowerCase()] = describeOperation(operation, named);
  }
  const webhooks = eventTypes.map((event) => [event.type, { post: describeEvent(event, named) }] as const);
  const error = json(toJsonSchema(z.object({ error: errorSchema }), 'output', named));

  return {
    openapi: '3.1.0',
    info: {
      title: 'Billwright',
      version: API_VERSION,
      description: 'Send the version in the header Billwright-Version to pin it.',
    },
    servers: [{ url: '/api/v1' }],
    security: [{ apiKey: [] }],
    paths: sortedByKey(paths),
    webhooks: sortedByKey(Object.fromEntries(webhooks)),
    components: {
      schemas: sortedByKey(named),
      responses: { Error: { description: 'A refusal or a fault.', content: error } },
      securitySchemes: { apiKey: { type: 'http', scheme: 'bearer' } },
    },
  };
}

let built: OpenApiDocument | undefined;

export function openApiDocument(): OpenApiDocument {
  return (built ??= buildDocument());
}
