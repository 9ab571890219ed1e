import { z } from 'zod';
import { textField } from '@/lib/core/fields';
import type { Context } from '@/lib/operation/context';
import { defineSettings, readSettings } from '@/lib/operation/settings';
import { type Account, ACCOUNT_KEYS, ACCOUNTS } from './accounts';

export const accountField = z.enum(ACCOUNT_KEYS);
export const accountCodeField = textField(40).trim().min(1).nullable();

/** A field for each account, so that setting one code cannot overwrite another. */
export const accountCodes = defineSettings({
  name: 'account_codes',
  schema: z.strictObject(Object.fromEntries(ACCOUNT_KEYS.map((key) => [key, accountCodeField]))),
  defaults: {},
});

export const accountSchema = z
  .object({
    key: accountField,
    name: z.string(),
    type: z.enum(['asset', 'liability', 'revenue', 'expense']),
    code: z.string().nullable().describe('Its number in your accounting software.'),
  })
  .meta({ id: 'LedgerAccount' });

export type AccountView = z.output<typeof accountSchema>;

export function presentAccount(ctx: Context, key: Account): AccountView {
  return { key, ...ACCOUNTS[key], code: readSettings(ctx, accountCodes)[key] ?? null };
}
