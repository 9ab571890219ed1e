import { z } from 'zod';
import type { Recipient } from '@/db/schema/payouts';
import { instantOutput, metadataOutput } from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';

export interface Balance {
  recipientId: string;
  currency: string;
  /** Negative when a refund took back money that had already been paid out. */
  available: number;
  held: number;
}

export const recipientSchema = z
  .object({
    id: z.string(),
    external_id: z.string().nullable(),
    name: z.string(),
    email: z.string().nullable(),
    bank_account: z.object({ holder: z.string(), last4: z.string() }).nullable(),
    balances: z.array(z.object({ currency: z.string(), available: z.int(), held: z.int() })),
    metadata: metadataOutput,
    created_at: instantOutput,
  })
  .meta({ id: 'Recipient' });

export type RecipientView = z.output<typeof recipientSchema>;

export function toRecipientView(
  { bankAccount, ...recipient }: Recipient,
  balances: Balance[],
): RecipientView {
  return {
    id: recipient.id,
    external_id: recipient.externalId,
    name: recipient.name,
    email: recipient.email,
    bank_account: bankAccount && {
      holder: bankAccount.holder,
      last4: bankAccount.number.replaceAll(' ', '').slice(-4),
    },
    balances: balances.filter(({ recipientId }) => recipientId === recipient.id),
    metadata: recipient.metadata,
    created_at: toIso(recipient.createdAt),
  };
}
