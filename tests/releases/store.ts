// `npm run release:store` keeps this version's databases and API, which every later version must honour.
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildServerIfNeeded } from '@/bin/setup/build.js';
import { version } from '@/package.json';
import { ApiClient, at } from '../support/api-client';
import { temporaryFolder, TEST_SECRET } from '../support/postgres';
import { launchServer, Product } from '../support/product';
import { readAnswers } from './answers';
import { FIRST_DAY, tellMidPeriodStory } from './mid-period-story';
import { midPeriod, releaseFile } from './stored';
import { JUNE_INVOICES, tellStory } from './story';

const STORIES = [
  {
    name: version,
    firstDay: '2025-04-01',
    tell: tellStory,
    // Kept beside the backup, so that the story can grow without changing what older releases must do.
    facts: { june: JUNE_INVOICES },
    extensions: ['backup', 'json', 'openapi.json.gz'],
  },
  { name: midPeriod(version), firstDay: FIRST_DAY, tell: tellMidPeriodStory, extensions: ['backup', 'json'] },
];

const filesOf = ({ name, extensions }) => extensions.map((extension) => releaseFile(name, extension));
const listed = (files) => files.map((file) => path.basename(file)).join(', ');

async function store({ name, firstDay, tell, facts, extensions }) {
  const settings = {
    DATA_DIR: temporaryFolder(),
    APP_SECRET: TEST_SECRET,
    BOOTSTRAP_SECRET_KEY: `sk_test_${'r'.repeat(32)}`,
    RATE_LIMIT_PER_SECOND: '1000000',
  };
  const server = await launchServer(settings, { flags: ['--no-web'] });
  try {
    await server.ready;
    const client = (key) => new ApiClient(key, (route, init) => fetch(server.url + route, init));
    const { secret_key: key } = await client(settings.BOOTSTRAP_SECRET_KEY).post('/sandboxes', {
      now: at(firstDay),
    });
    const box = client(key);
    await tell(box);
    const answers = await readAnswers(box);
    const openApi = await box.get('/openapi.json');

    const { code, output } = await new Product(['backup', releaseFile(name, 'backup')], settings).exited;
    if (code !== 0) throw new Error(output);
    writeFileSync(releaseFile(name, 'json'), `${JSON.stringify({ key, ...facts, answers }, null, 2)}\n`);
    if (extensions.includes('openapi.json.gz')) {
      writeFileSync(releaseFile(name, 'openapi.json.gz'), gzipSync(JSON.stringify(openApi)));
    }
  } finally {
    await server.stop();
    rmSync(settings.DATA_DIR, { recursive: true });
  }
}

for (const story of STORIES) {
  const existing = filesOf(story).filter((file) => existsSync(file));
  if (existing.length > 0) {
    console.error(`Refused to overwrite ${listed(existing)}. Raise the version first.`);
    process.exitCode = 1;
    continue;
  }
  await buildServerIfNeeded();
  await store(story);
  console.log(`Stored ${listed(filesOf(story))} in tests/releases: commit them.`);
}
