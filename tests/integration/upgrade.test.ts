import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { version } from '@/package.json';
import { releaseFile, storedReleases } from '../releases/stored';
import { newDatabase, runCommand, useOwnDatabase } from '../support/processes';
import { TestEnvironment } from '../support/sandbox';

const releases = storedReleases();

test('this version has a stored database, from `npm run release:store`', () => {
  expect(releases).toContain(version);
});

test.each(releases)('the database of %s upgrades, verifies and bills a further month', async (release) => {
  const { key, issued, june } = JSON.parse(readFileSync(releaseFile(release, 'json'), 'utf8'));
  await useOwnDatabase(await newDatabase({ migrated: false }));
  // It is loaded into the schema of its own release, and the later migrations then run on its rows.
  expect(await runCommand(['restore', releaseFile(release, 'backup')])).toMatchObject({ code: 0 });
  const box = new TestEnvironment(key);
  expect(await box.all('/invoices')).toMatchObject(issued);
  expect((await box.post('/books/verify')).problems).toEqual([]);
  expect(await box.get('/settings/usage')).toMatchObject({ take_back_pack_units: release !== '1.0.0' });

  await box.advanceTo('2025-06-01');
  const billed = (await box.all('/invoices'))
    .filter(({ number }) => !issued.some((earlier) => earlier.number === number))
    .map(({ customer_external_id: customer, status, total }) => ({ customer, status, total }));
  expect(billed.toSorted((a, b) => a.customer.localeCompare(b.customer))).toEqual(june);
  expect((await box.post('/books/verify')).problems).toEqual([]);
});
