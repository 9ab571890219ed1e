import { readFileSync } from 'node:fs';
import { validate } from '@readme/openapi-parser';
import { expect, test } from 'vitest';
import { breakingChanges } from '@/lib/api/openapi/breaking-changes';
import { openApiDocument } from '@/lib/api/openapi/document';
import { routesOf } from '@/lib/api/openapi/routes';
import { restOperations } from '@/lib/api/registry';
import { restApi } from '@/lib/api/rest';
import { generatedFiles, OPENAPI_FILE } from '@/scripts/generated-files';
import { releasedOpenApi, storedReleases } from '../releases/stored';

test('the served document needs no key, holds every route, and passes an independent validator', async () => {
  const served = await (await restApi.request('/api/v1/openapi.json')).json();
  const keyed = routesOf(served).filter((route) => !route.security);
  expect(keyed.map(({ operationId }) => operationId).sort()).toEqual(
    restOperations.map(({ name }) => name).sort(),
  );
  expect(await validate(served, { resolve: { external: false } })).toMatchObject({
    valid: true,
    warnings: [],
  });
});

test('nothing breaks a client of the committed document', () => {
  expect(breakingChanges(JSON.parse(readFileSync(OPENAPI_FILE, 'utf8')), openApiDocument())).toEqual([]);
});

// `generate --accept-breaking` rewrites the committed document, but nothing rewrites these.
test.each(storedReleases())('nothing breaks a client of %s', (release) => {
  expect(breakingChanges(releasedOpenApi(release), openApiDocument())).toEqual([]);
});

test('the generated files are current: run `npm run generate` if not', async () => {
  const stale = Object.entries(await generatedFiles()).filter(
    ([file, text]) => readFileSync(file, 'utf8') !== text,
  );
  expect(stale.map(([file]) => file)).toEqual([]);
});

function changesAfter(edit) {
  const document = structuredClone(openApiDocument());
  const request = document.paths['/webhook_endpoints'].post.requestBody.content['application/json'].schema;
  edit({ document, request, answer: document.components.schemas.WebhookDelivery });
  return breakingChanges(openApiDocument(), document);
}

test.each([
  ['GET /events was removed', ({ document }) => delete document.paths['/events']],
  ['invoice.paid event was removed', ({ document }) => delete document.webhooks['invoice.paid']],
  ['request.description was removed', ({ request }) => delete request.properties.description],
  ['request.metadata is now required', ({ request }) => request.required.push('metadata')],
  ['request.url has a stricter maxLength', ({ request }) => (request.properties.url.maxLength = 10)],
  ['request.url has a stricter set of values', ({ request }) => (request.properties.url.enum = ['a'])],
  [
    'request.description no longer takes null',
    ({ request }) => (request.properties.description = { type: 'string' }),
  ],
  ['answer.data[].event was removed', ({ answer }) => delete answer.properties.event],
  ['answer.event may now be null', ({ answer }) => (answer.properties.event.type = ['string', 'null'])],
  ['answer.id may now be absent', ({ answer }) => answer.required.shift()],
])('a break is found: %s', (expected, edit) => {
  expect(changesAfter(edit)).toContainEqual(expect.stringContaining(expected));
});

test('additions break nothing', () => {
  const changes = changesAfter(({ request, answer }) => {
    request.properties.colour = answer.properties.colour = { type: 'string' };
    request.properties.url.maxLength = 9000;
    answer.properties.status.enum.push('held');
  });
  expect(changes).toEqual([]);
});

test('a new kind of step breaks nothing, but one that replaces or changes an old kind does', () => {
  const rounding = { type: 'object', properties: { kind: { type: 'string', const: 'rounding' } } };
  const afterEditing = (edit) => changesAfter(({ document }) => edit(document.components.schemas.Step.oneOf));
  const removal = expect.stringMatching(/steps\[\]\.\w+ was removed/);
  expect(afterEditing((kinds) => kinds.push(rounding))).toEqual([]);
  expect(afterEditing((kinds) => kinds.splice(0, 1, rounding))).toContainEqual(removal);
  expect(afterEditing((kinds) => delete kinds[0].properties.full)).toContainEqual(removal);
});
