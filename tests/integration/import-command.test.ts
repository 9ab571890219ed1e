import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runCommand, scratchFolder, startServerProcess, useOwnDatabase } from '../support/processes';
import { createSandbox } from '../support/sandbox';

test('billwright import maps columns, names refused rows, and fails until there are none', async () => {
  await useOwnDatabase();
  const box = await createSandbox('2025-04-01', { verify: false });
  const server = await startServerProcess();
  const file = path.join(scratchFolder(), 'customers.csv');
  const run = (...flags) =>
    runCommand(['import', 'customers', file, '--url', server.url, '--map', 'name=Who', ...flags], {
      BILLWRIGHT_KEY: box.key,
    });

  writeFileSync(file, 'id;Who;E-Mail\n007;Acme;ap@acme.example\n008;Beta;none\n');
  const dry = await run('--dry-run');
  expect(dry.code).toBe(1);
  expect(dry.output).toContain(
    'Row 3: email must be an e-mail address.\n1 would be imported, 0 already there, 1 refused.',
  );
  expect(await box.all('/customers')).toEqual([]);

  writeFileSync(file, 'id;Who;E-Mail\n007;Acme;ap@acme.example\n');
  expect(await run()).toMatchObject({ code: 0, output: expect.stringContaining('1 imported') });
  expect((await box.get('/customers/007')).name).toBe('Acme');
});
