import { getRequestListener } from '@hono/node-server';
import express from 'express';
import { Hono } from 'hono';
import { describe, expect, test } from 'vitest';
import { expressGuards, honoGuards, nextGuards } from '@/sdk/src/index';
import { concurrently } from '../support/api-client';
import { answerWith, loseReply, serveOnLoopback } from '../support/api-server';
import { connectSdk } from '../support/sdk';

// A busy machine must not look like an outage.
const timeoutMs = 30_000;

const routesOf = (guard) => ({
  '/sso': guard.requireFeature('sso'),
  '/credits': guard.requireFeature('credits'),
  '/room': guard.requireRoom('credits', 4),
  '/use': guard.consume('credits', async () => 4),
});

/** The handler behind every guard answers with the status that the header `x-outcome` asks for. */
function work(outcome = '200') {
  if (outcome === 'throw') throw new Error('The work failed.');
  return Number(outcome);
}

const FRAMEWORKS = {
  Express(billing, onOutage) {
    const guards = expressGuards(billing, {
      customer: (request) => request.get('x-team'),
      onOutage,
      timeoutMs,
    });
    const app = express();
    for (const [path, guard] of Object.entries(routesOf(guards)))
      app.get(path, guard, (request, response) => response.sendStatus(work(request.get('x-outcome'))));
    return app;
  },
  Hono(billing, onOutage) {
    const guards = honoGuards(billing, { customer: ({ req }) => req.header('x-team'), onOutage, timeoutMs });
    const app = new Hono().onError((_error, context) => context.body(null, 500));
    for (const [path, guard] of Object.entries(routesOf(guards)))
      app.get(path, guard, (context) => context.body(null, work(context.req.header('x-outcome'))));
    return getRequestListener(app.fetch, { overrideGlobalObjects: false });
  },
  Next(billing, onOutage) {
    const routes = routesOf(
      nextGuards(billing, { customer: ({ headers }) => headers.get('x-team'), onOutage, timeoutMs }),
    );
    const handler = ({ headers }) => new Response(null, { status: work(headers.get('x-outcome')) });
    return getRequestListener((request) => routes[new URL(request.url).pathname](handler)(request), {
      overrideGlobalObjects: false,
    });
  },
};

describe.each(Object.keys(FRAMEWORKS))('%s', (framework) => {
  async function start(onOutage) {
    const sdk = await connectSdk();
    const url = await serveOnLoopback(FRAMEWORKS[framework](sdk.billing, onOutage));
    const ask = (path, outcome = '200', team = 'acme') =>
      fetch(url + path, { headers: { 'x-team': team, 'x-outcome': outcome } });
    const remaining = async () =>
      (await sdk.box.post('/check', { customer: 'acme', feature: 'credits' })).remaining;
    return { ...sdk, ask, remaining, status: async (...args) => (await ask(...args)).status };
  }

  test('counts only success, and never more than there is', async () => {
    const { ask, status, used, remaining, box } = await start('refuse');
    expect(await (await ask('/sso')).json()).toMatchObject({ error: { code: 'feature_missing' } });
    expect([await status('/room'), await status('/room', '200', '')]).toEqual([200, 401]);

    expect([await status('/use', '422'), await status('/use', 'throw')]).toEqual([422, 500]);
    await expect.poll(remaining).toBe(10);
    expect((await concurrently(4, () => status('/use'))).sort()).toEqual([200, 200, 402, 402]);
    await expect.poll(used).toBe(8);

    await box.post('/track', { customer: 'acme', feature: 'credits', value: 2 });
    expect([await status('/room'), await status('/credits')]).toEqual([402, 200]);
  });

  test('an outage allows or refuses as chosen, and a mistake never allows', async () => {
    const strict = await start('refuse');
    strict.faults.push(answerWith(503), answerWith(503));
    expect(await strict.status('/use')).toBe(503);

    const { faults, status, billing, used } = await start('allow');
    faults.push(answerWith(503), answerWith(503));
    expect(await status('/use')).toBe(200);
    await expect.poll(() => billing.flush().then(used)).toBe(4);
    expect([404, 500]).toContain(await status('/sso', '200', 'nobody'));
  });
});

test('work whose settling goes unanswered is counted once', async () => {
  const { billing, faults, used, requests } = await connectSdk();
  const guard = nextGuards(billing, { customer: () => 'acme', onOutage: 'refuse', timeoutMs });
  for (const fault of [loseReply, answerWith(503)]) {
    await guard.consume(
      'credits',
      4,
    )(() => {
      faults.push(fault, fault);
      return new Response();
    })(new Request('http://127.0.0.1/'));
    await billing.flush();
  }
  expect(requests.filter(({ url }) => url.endsWith('/usage_events'))).toHaveLength(2);
  expect(await used()).toBe(8);
});
