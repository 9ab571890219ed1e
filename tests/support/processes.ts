// Real server and worker processes for one test. Each is stopped when the test ends.
import { rmSync } from 'node:fs';
import { inject, onTestFinished } from 'vitest';
import { buildServerIfNeeded } from '@/bin/setup/build.js';
import { ApiClient } from './api-client';
import { createDatabase, disconnect, randomSuffix, temporaryFolder } from './postgres';
import { launchServer, Product } from './product';

/** A new database with the schema and no rows, or with `migrated: false` a wholly empty one. */
export function newDatabase({ migrated = true } = {}) {
  const { serverUrl, template } = inject('database');
  return createDatabase(serverUrl, `${template}_${randomSuffix()}`, migrated ? template : undefined);
}

/** Moves this test to a new database, where a real worker will find no other test's work. */
export async function useOwnDatabase(url?) {
  const shared = process.env.DATABASE_URL;
  process.env.DATABASE_URL = url ?? (await newDatabase());
  onTestFinished(async () => {
    await disconnect();
    process.env.DATABASE_URL = shared;
  });
  return process.env.DATABASE_URL;
}

export function scratchFolder() {
  const folder = temporaryFolder();
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The test's own database and secret, unless `settings` says otherwise. An empty value unsets one. */
async function prepare(settings) {
  await buildServerIfNeeded();
  const { DATABASE_URL, APP_SECRET } = process.env;
  // On a quiet machine, a test that sends without pause would reach the usual limit.
  return { DATABASE_URL, APP_SECRET, RATE_LIMIT_PER_SECOND: '1000000', ...settings };
}

function stopLater(product) {
  onTestFinished(() => product.stop());
  return product;
}

export async function startCommand(args, settings = {}, options?) {
  return stopLater(new Product(args, await prepare(settings), options));
}

/** Runs a command to its end. Resolves with `{ code, output }`. */
export async function runCommand(args, settings = {}, options?) {
  return (await startCommand(args, settings, options)).exited;
}

export async function startWorkerProcess(settings = {}) {
  return (await startCommand(['worker'], settings)).waitForOutput(/worker is running/);
}

/** The API and the worker. Pass `flags: []` for the pages too, which need `npm run build`. */
export async function startServerProcess(settings = {}, options = {}) {
  const server = stopLater(await launchServer(await prepare(settings), { flags: ['--no-web'], ...options }));
  server.client = (key) => new ApiClient(key, (path, init) => fetch(server.url + path, init));
  return server.ready;
}
