import { migrateDatabase } from '@/db/migrate';
import { createDatabase, startTestPostgres } from './postgres';

/** Migrates one template database, which each worker then copies. */
export default async function setUp(project) {
  const { serverUrl, prefix: template, stop } = await startTestPostgres();
  try {
    await migrateDatabase(await createDatabase(serverUrl, template), process.cwd());
  } catch (error) {
    await stop();
    throw error;
  }
  project.provide('database', { serverUrl, template });
  return stop;
}
