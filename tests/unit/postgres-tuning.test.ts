import { expect, test } from 'vitest';
import { tuningFlags } from '@/lib/server/postgres/tuning';

test.each([
  [0.25, '128MB'],
  [2, '512MB'],
  [64, '4096MB'],
])('with %d GB of memory the embedded Postgres has %s of buffers', (gigabytes, buffers) => {
  expect(tuningFlags(gigabytes * 2 ** 30)).toContain(`--shared_buffers=${buffers}`);
});
