import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SETTING_NAMES } from '@/lib/core/config';

test('docs/settings.md lists every setting, and no other', () => {
  const [settings] = readFileSync('docs/settings.md', 'utf8').split('## For the tests');
  const documented = [...settings.matchAll(/^\| `(\w+)`/gm)].map(([, name]) => name);
  expect(documented.toSorted()).toEqual(SETTING_NAMES.toSorted());
});
