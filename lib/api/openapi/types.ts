import type { NamedSchemas, Schema } from './json-schema';

export type Content = Record<string, { schema: Schema }>;

export interface Parameter {
  name: string;
  in: 'path' | 'query' | 'header';
  required: boolean;
  description?: string;
  schema: Schema;
}

export interface Route {
  operationId: string;
  summary: string;
  tags: string[];
  security?: [];
  parameters: Parameter[];
  requestBody?: { required: boolean; content: Content };
  responses: { 200: { description: string; content: Content }; default: { $ref: string } };
  'x-permission'?: string;
  'x-moves-money'?: boolean;
}

export interface WebhookRoute {
  summary: string;
  requestBody: { content: { 'application/json': { schema: Schema } } };
  responses: Record<string, { description: string }>;
}

export interface OpenApiDocument {
  openapi: '3.1.0';
  info: { title: string; version: string; description: string };
  servers: { url: string }[];
  security: Record<string, []>[];
  paths: Record<string, Record<string, Route>>;
  webhooks: Record<string, { post: WebhookRoute }>;
  components: { schemas: NamedSchemas; responses: object; securitySchemes: object };
}
