import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { holdingSchemaLock } from '@/db/migrate';
import { listRelations, ownTableNames } from '@/db/ownership';
import { encrypt } from '@/lib/core/crypto';
import { writeBackup } from '@/lib/server/backup/write';
import { rotateSecret } from '@/lib/server/secret/rotate';
import { FIRST_RELEASE_SCHEMA, firstReleaseDatabase } from '../support/first-release';
import { withConnection } from '../support/postgres';
import { newDatabase, runCommand, scratchFolder, useOwnDatabase } from '../support/processes';
import { createSandbox } from '../support/sandbox';

const BLOG =
  'create table blog_posts (id serial primary key); insert into blog_posts select generate_series(1, 1000)';

const run = (url, query) => withConnection(url, async (sql) => [...(await sql.unsafe(query))]);
const refusal = (words) => ({ code: 1, output: expect.stringContaining(words) });
const postsIn = async (url) => (await run(url, 'select from blog_posts')).length;
const textOf = (file) => gunzipSync(readFileSync(file)).toString();
const shapeOf = (url) =>
  run(
    url,
    `select oid::regclass::text from pg_class where relnamespace::regnamespace::text !~ '^pg_' order by 1`,
  );

async function databaseWith(statements) {
  const url = await newDatabase({ migrated: false });
  await run(url, statements);
  return url;
}

async function backupOf(url) {
  const file = path.join(scratchFolder(), 'books.backup');
  await writeBackup(url, file);
  return file;
}

afterEach(() => vi.unstubAllEnvs());

test('the migrations name exactly the tables that they make, and make nothing that a backup would miss', async () => {
  const versions = [
    [await newDatabase(), Infinity],
    [await firstReleaseDatabase(), FIRST_RELEASE_SCHEMA],
  ];
  for (const [url, version] of versions) {
    const made = await withConnection(url, listRelations);
    expect(new Set(made.map(({ name }) => name))).toEqual(ownTableNames('.', version));
    expect(await run(url, `select from pg_sequences where schemaname = 'public'`)).toEqual([]);
  }
});

describe('restore', () => {
  test('refuses a database that holds anything else, and leaves no trace', async () => {
    const file = await backupOf(await firstReleaseDatabase());
    const migrated = await newDatabase();
    await run(migrated, BLOG);
    const targets = [
      await databaseWith(BLOG),
      migrated,
      await databaseWith('create schema blog; create table blog.posts ()'),
    ];
    for (const url of targets) {
      const before = await shapeOf(url);
      expect(await runCommand(['restore', file], { DATABASE_URL: url })).toEqual(
        refusal("not Billwright's (blog"),
      );
      expect(await shapeOf(url)).toEqual(before);
    }
    const [blog] = targets;
    expect(await runCommand(['restore', file, '--beside-others'], { DATABASE_URL: blog })).toMatchObject({
      code: 0,
    });
    expect(await postsIn(blog)).toBe(1000);
    expect(await run(blog, 'select name from organizations')).toEqual([{ name: 'Northwind' }]);
  });

  test('leaves out what 1.0.0 saved of another application', async () => {
    const source = await firstReleaseDatabase();
    await run(source, `alter table organizations add column crm_id text default 'crm_7'`);
    const file = await backupOf(source);
    const [header, ...lines] = textOf(file).split('\n');
    const manifest = JSON.parse(header);
    manifest.tables.unshift({ name: 'blog_posts', columns: ['id'] });
    manifest.sequences.push({ name: 'blog_posts_id_seq', value: '2' });
    lines.splice(-2, 0, ['publish', '{}', '\\N', '2030-01-01', 0, 25, '\\N'].join('\t'));
    writeFileSync(file, gzipSync([JSON.stringify(manifest), '1', '2', '\\.', ...lines].join('\n')));

    const url = await newDatabase({ migrated: false });
    expect(await runCommand(['restore', file], { DATABASE_URL: url })).toEqual({
      code: 0,
      output: expect.stringContaining("not Billwright's: blog_posts, organizations.crm_id."),
    });
    expect(await run(url, 'select name from organizations')).toEqual([{ name: 'Northwind' }]);
    expect(await run(url, 'select from graphile_worker.jobs')).toEqual([]);
  });
});

test('an installation goes on beside another application, whose tables and jobs it neither saves nor changes', async () => {
  const url = await useOwnDatabase();
  await createSandbox('2025-04-01', { verify: false });
  const theirs = { payload: { sealed: encrypt('theirs') } };
  await run(url, `${BLOG}; select graphile_worker.add_job('publish_post', '${JSON.stringify(theirs)}')`);
  expect(await runCommand(['migrate'], { GRAPHILE_WORKER_SCHEMA: 'blog_jobs' })).toMatchObject({ code: 0 });
  expect(await run(url, `select from pg_namespace where nspname = 'blog_jobs'`)).toEqual([]);

  const file = await backupOf(url);
  expect(textOf(file)).not.toMatch(/blog_posts|publish_post/);
  const copy = { DATABASE_URL: await newDatabase({ migrated: false }) };
  expect(await runCommand(['restore', file], copy)).toMatchObject({ code: 0 });

  vi.stubEnv('APP_SECRET_PREVIOUS', process.env.APP_SECRET);
  vi.stubEnv('APP_SECRET', 'n'.repeat(32));
  await rotateSecret();
  expect(await run(url, 'select payload from graphile_worker._private_jobs')).toContainEqual({
    payload: theirs,
  });
});

describe('a first migration', () => {
  test("names another application's tables, and leaves them alone", async () => {
    const settings = { DATABASE_URL: await databaseWith(BLOG) };
    expect(await runCommand(['migrate'], settings)).toMatchObject({
      code: 0,
      output: expect.stringContaining('blog_posts'),
    });
    expect(await postsIn(settings.DATABASE_URL)).toBe(1000);
  });

  test("never shares a table's name, Drizzle's record or the job queue", async () => {
    const queue = await newDatabase({ migrated: false });
    await holdingSchemaLock(
      queue,
      async (tx) => void (await tx`select graphile_worker.add_job('publish_post')`),
    );
    const drizzle = await databaseWith(`
      create schema drizzle;
      create table drizzle.__drizzle_migrations as select 1 as id, 'theirs' as hash, 1700000000000 as created_at`);
    const targets = {
      '(users)': await databaseWith('create table users ()'),
      'job queue': queue,
      Drizzle: drizzle,
    };
    for (const [words, url] of Object.entries(targets)) {
      const before = await shapeOf(url);
      expect(await runCommand(['migrate'], { DATABASE_URL: url })).toEqual(refusal(words));
      expect(await shapeOf(url)).toEqual(before);
    }
    expect(await runCommand(['reset-secret', '--yes'], { DATABASE_URL: drizzle })).toEqual(
      refusal('no Billwright data'),
    );
  });
});
