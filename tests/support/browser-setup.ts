import { buildIfNeeded } from '@/bin/setup/build.js';
import { createDatabase, startTestPostgres, TEST_SECRET } from './postgres';
import { launchServer } from './product';

/** Starts the production build on a new database. The tests learn of both through the environment. */
export default async function setUp() {
  if (process.env.E2E_BASE_URL) return;
  await buildIfNeeded();

  const postgres = await startTestPostgres();
  const settings = {
    DATABASE_URL: await createDatabase(postgres.serverUrl, postgres.prefix),
    APP_SECRET: TEST_SECRET,
    ALLOW_PRIVATE_WEBHOOKS: 'true',
    LOG_LEVEL: 'warn',
  };
  const server = await launchServer(settings);
  server.child.stdout.pipe(process.stdout);
  server.child.stderr.pipe(process.stderr);
  const tearDown = () => server.stop().then(postgres.stop);
  try {
    await server.ready;
  } catch (error) {
    await tearDown();
    throw error;
  }
  Object.assign(process.env, settings, { E2E_BASE_URL: server.url });
  return tearDown;
}
