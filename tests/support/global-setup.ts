import { randomBytes } from 'node:crypto';
import postgres from 'postgres';
import { migrateDatabase } from '../../db/migrate';

/** Migrates one template database, which each worker then copies. */
export default async function setUp(project) {
  const serverUrl = process.env.TEST_DATABASE_URL;
  const admin = postgres(serverUrl, { max: 1, onnotice() {} });
  const template = `test_${randomBytes(6).toString('hex')}`;
  await admin`create database ${admin(template)}`;
  await migrateDatabase(new URL(template, serverUrl).href, process.cwd());
  project.provide('database', { serverUrl, template });

  return async () => {
    const databases = await admin`select datname from pg_database where datname like ${`${template}%`}`;
    for (const { datname } of databases) await admin`drop database ${admin(datname)} with (force)`;
    await admin.end();
  };
}
