import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { startEmbeddedPostgres } from '@/lib/server/postgres/embedded';
import { withConnection } from '../support/postgres';
import { runCommand, scratchFolder } from '../support/processes';

const on = (folder) => ({ DATABASE_URL: '', DATA_DIR: folder });
const pidFileIn = (folder) => path.join(folder, 'postgres/data/postmaster.pid');

test("a copy of a running data folder neither uses nor stops the original's Postgres", async () => {
  const folder = scratchFolder();
  const original = await startEmbeddedPostgres(folder);
  const ask = (query) => withConnection(original.url, async (sql) => (await sql.unsafe(query))[0]);
  const state = () =>
    ask(`select pg_postmaster_start_time() as started, to_regclass('customers')::text as customers`);
  try {
    await ask('checkpoint');
    const before = await state();
    const claim = readFileSync(path.join(folder, 'postgres.owner'), 'utf8');
    const claims = {
      'this version': claim,
      '1.0.0': claim.replace(/\n[^\n]*$/, ''),
      'a dead process': '0\ngone',
    };

    for (const [owner, content] of Object.entries(claims)) {
      const copy = path.join(scratchFolder(), 'copy');
      execFileSync('cp', ['-a', folder, copy]);
      writeFileSync(path.join(copy, 'postgres.owner'), content);
      expect(await runCommand(['migrate'], on(copy)), owner).toMatchObject({ code: 0 });
      expect(await state(), owner).toEqual({ started: before.started, customers: null });
      expect(existsSync(pidFileIn(copy)), owner).toBe(false);
    }

    // Another path to the same folder is no copy, whichever version owns it.
    const link = path.join(scratchFolder(), 'link');
    symlinkSync(folder, link);
    writeFileSync(path.join(folder, 'postgres.owner'), claims['1.0.0']);
    expect(await runCommand(['migrate'], on(link))).toMatchObject({ code: 0 });
    writeFileSync(path.join(folder, 'postgres.owner'), claim);
    expect(await runCommand(['migrate'], on(link))).toMatchObject({ code: 0 });
    expect(await state()).toEqual({ started: before.started, customers: 'customers' });
  } finally {
    await original.stop();
  }
});

test("a folder with someone else's Postgres is left alone", async () => {
  const folder = scratchFolder();
  mkdirSync(path.join(folder, 'postgres/data'), { recursive: true });
  writeFileSync(pidFileIn(folder), '0\n');
  expect(await runCommand(['migrate'], on(folder))).toEqual({
    code: 1,
    output: expect.stringContaining('holds a Postgres, but there is no'),
  });
  expect(readdirSync(folder)).toEqual(['postgres']);
  expect(existsSync(pidFileIn(folder))).toBe(true);
});
