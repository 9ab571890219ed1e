// The way to deploy on a host that runs Next.js itself. It needs the production build, which `npm test` makes.
import path from 'node:path';
import { expect, test } from 'vitest';
import { freePort } from '@/lib/server/free-port';
import { createOperator } from '../support/operator';
import { startCommand, startWorkerProcess, useOwnDatabase } from '../support/processes';
import { ROOT } from '../support/product';

const NEXT = path.join(ROOT, 'node_modules/next/dist/bin/next');

test('plain next start, beside a worker, serves health, the API and the pages', async () => {
  await useOwnDatabase();
  const port = String(await freePort());
  const url = `http://127.0.0.1:${port}`;
  const settings = { APP_URL: url, NODE_ENV: 'production' };
  const worker = await startWorkerProcess(settings);
  const next = await startCommand(['start', '--hostname', '127.0.0.1', '--port', port], settings, {
    bin: NEXT,
  });
  await Promise.all([next.waitForOutput(/Ready in/), worker.waitForOutput(/\/setup\?token=\S+\s/)]);

  const [setupLink] = worker.output.match(/http\S+\/setup\?token=\S+/);
  expect(await (await fetch(setupLink)).text()).toContain('Create account');
  // After a page, since Next is still loading when it says that it is ready, and this answer has a deadline.
  expect(await (await fetch(`${url}/api/health/ready`)).json()).toEqual({ status: 'ok' });

  const { api, cookies } = await createOperator({ mode: 'live', baseURL: url });
  const { id } = await api.addCustomer({ name: 'Globex', card: null });
  const cookie = cookies.map(({ name, value }) => `${name}=${value}`).join('; ');
  const page = await fetch(`${url}/customers/${id}`, { headers: { cookie } });
  expect(await page.text()).toMatch(/<h1[^>]*>(<bdi>)?Globex</);

  await expect.poll(() => api.get('/system_health')).toMatchObject({ workers: 1 });
  for (const { output } of [next, worker]) expect(output).not.toMatch(/"level":[56]0/);
});
