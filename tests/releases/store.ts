// `npm run release:store` keeps this version's database and API, which every later version must honour.
import { rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { buildServerIfNeeded } from '@/bin/setup/build.js';
import { version } from '@/package.json';
import { ApiClient, at } from '../support/api-client';
import { temporaryFolder, TEST_SECRET } from '../support/postgres';
import { launchServer, Product } from '../support/product';
import { releaseFile } from './stored';
import { JUNE_INVOICES, tellStory } from './story';

await buildServerIfNeeded();
const backup = releaseFile(version, 'backup');
const settings = {
  DATA_DIR: temporaryFolder(),
  APP_SECRET: TEST_SECRET,
  BOOTSTRAP_SECRET_KEY: `sk_test_${'r'.repeat(32)}`,
};
const server = await launchServer(settings, { flags: ['--no-web'] });
try {
  await server.ready;
  const client = (key) => new ApiClient(key, (route, init) => fetch(server.url + route, init));
  const { secret_key: key } = await client(settings.BOOTSTRAP_SECRET_KEY).post('/sandboxes', {
    now: at('2025-04-01'),
  });
  await tellStory(client(key));
  const issued = (await client(key).all('/invoices')).map(({ number, status, total }) => ({
    number,
    status,
    total,
  }));

  rmSync(backup, { force: true });
  const { code, output } = await new Product(['backup', backup], settings).exited;
  if (code !== 0) throw new Error(output);
  // Kept beside the backup, so that the story can grow without changing what older releases must do.
  writeFileSync(
    releaseFile(version, 'json'),
    `${JSON.stringify({ key, issued, june: JUNE_INVOICES }, null, 2)}\n`,
  );
  const openApi = await client(key).get('/openapi.json');
  writeFileSync(releaseFile(version, 'openapi.json.gz'), gzipSync(JSON.stringify(openApi)));
  console.log(`Stored tests/releases/${version}.backup, .json and .openapi.json.gz: commit all three.`);
} finally {
  await server.stop();
  rmSync(settings.DATA_DIR, { recursive: true });
}
