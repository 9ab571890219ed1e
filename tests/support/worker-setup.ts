import postgres from 'postgres';
import { beforeEach, inject } from 'vitest';
import { getDatabase } from '@/db/client';
import { flushRequestLog } from '@/lib/api/request-log';

const { serverUrl, template } = inject('database');
const name = `${template}_${process.pid}`;
const url = new URL(name, serverUrl).href;

if (process.env.DATABASE_URL !== url) {
  const admin = postgres(serverUrl, { max: 1, onnotice() {} });
  await admin`create database ${admin(name)} template ${admin(template)}`;
  await admin.end();
  process.env.DATABASE_URL = url;
}
process.env.APP_SECRET = 'a-secret-that-only-the-tests-ever-use';
process.env.APP_URL = 'http://127.0.0.1:3000';
process.env.LOG_LEVEL ??= 'error';
// No test may reach a real provider. A fake adds its own address.
process.env.PROVIDER_API_URLS = 'none';

// Jobs that earlier tests left would fall due by the real time, and call this test's fakes and mail server.
beforeEach(async () => {
  await flushRequestLog();
  await getDatabase().$client`delete from graphile_worker._private_jobs`;
});
