import { z } from 'zod';
import { defineOperation } from '@/lib/operation/operation';
import { countExpired, purgeExpired } from './purge';

const purgeSchema = z
  .object({
    customers_erased: z.int().describe('Customers whose days in the bin are up.'),
    customers_anonymized: z.int().describe("Erased customers whose financial records' years are up."),
    bin_items: z.int().describe('Other records whose days in the bin are up.'),
    events: z.int(),
    emails: z.int(),
    audit_entries: z.int(),
    has_more: z.boolean().describe('Whether more customers are due than one purge takes.'),
  })
  .meta({ id: 'Purge' });

export const previewPurge = defineOperation({
  name: 'retention.preview_purge',
  summary: 'Count what a purge would remove, changing nothing',
  kind: 'read',
  method: 'POST',
  path: '/retention/preview_purge',
  permission: 'settings:read',
  input: z.strictObject({}),
  output: purgeSchema,
  run: countExpired,
});

export const purge = defineOperation({
  name: 'retention.purge',
  summary: 'Remove, for good, all that is past its retention period',
  kind: 'workflow',
  method: 'POST',
  path: '/retention/purge',
  permission: 'settings:write',
  input: z.strictObject({}),
  output: purgeSchema,
  run: purgeExpired,
});
