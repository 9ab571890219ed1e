import { eq, inArray } from 'drizzle-orm';
import { z } from 'zod';
import { MOVEMENT_TYPES, type Recipient, recipientMovements, recipients } from '@/db/schema/payouts';
import { AppError } from '@/lib/core/errors';
import {
  emailField,
  instantOutput,
  metadataField,
  metadataOutput,
  nameField,
  referenceField,
  textField,
} from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import { causeSchema, loadCauses } from '@/lib/ledger/causes';
import type { Context } from '@/lib/operation/context';
import { listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findRow, insertRow, newRow, updateRow } from '@/lib/operation/rows';
import { type Balance, isRecipientId, loadBalances, requireRecipient } from './recipients';

const byReference = z.strictObject({ recipient: referenceField.describe('An id or external_id.') });

const recipientInput = z.strictObject({
  external_id: referenceField
    .refine((id) => !isRecipientId(id), "must not look like a recipient's id")
    .nullish(),
  name: nameField,
  email: emailField.nullish(),
  bank_account: z
    .strictObject({
      holder: nameField,
      number: textField(60).trim().min(4).describe('An IBAN or a local account number.'),
      bank_code: textField(40).trim().optional().describe('A BIC, routing number or sort code.'),
    })
    .nullish(),
  metadata: metadataField.optional(),
});

const recipientSchema = z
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

function toView({ bankAccount, ...recipient }: Recipient, balances: Balance[]): RecipientView {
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

async function present(ctx: Context, recipient: Recipient): Promise<RecipientView> {
  return toView(recipient, await loadBalances(ctx, eq(recipientMovements.recipientId, recipient.id)));
}

async function assertExternalIdFree(ctx: Context, externalId?: string | null, ownId?: string): Promise<void> {
  const holder = externalId
    ? await findRow(ctx, recipients, eq(recipients.externalId, externalId))
    : undefined;
  if (!holder || holder.id === ownId) return;
  throw new AppError('already_exists', `${holder.name} already has this external_id.`, {
    param: 'external_id',
  });
}

export const createRecipient = defineOperation({
  name: 'recipients.create',
  summary: 'Create a recipient',
  kind: 'write',
  method: 'POST',
  path: '/recipients',
  permission: 'payments:write',
  secretFields: ['bank_account'],
  input: recipientInput,
  output: recipientSchema,
  async run(ctx, { external_id: externalId, bank_account: bankAccount, ...fields }) {
    await assertExternalIdFree(ctx, externalId);
    return toView(
      await insertRow(ctx, recipients, { ...newRow(ctx, 'rcp'), ...fields, externalId, bankAccount }),
      [],
    );
  },
});

export const updateRecipient = defineOperation({
  name: 'recipients.update',
  summary: 'Change a recipient',
  kind: 'write',
  method: 'PATCH',
  path: '/recipients/{recipient}',
  permission: 'payments:write',
  secretFields: ['bank_account'],
  input: recipientInput.partial().extend(byReference.shape),
  output: recipientSchema,
  async run(ctx, { recipient, external_id: externalId, bank_account: bankAccount, ...fields }) {
    const { id } = await requireRecipient(ctx, recipient);
    await assertExternalIdFree(ctx, externalId, id);
    return present(ctx, await updateRow(ctx, recipients, id, { ...fields, externalId, bankAccount }));
  },
});

export const getRecipient = defineOperation({
  name: 'recipients.get',
  summary: 'Get a recipient, with their balances',
  kind: 'read',
  method: 'GET',
  path: '/recipients/{recipient}',
  permission: 'payments:read',
  input: byReference,
  output: recipientSchema,
  run: async (ctx, { recipient }) => present(ctx, await requireRecipient(ctx, recipient)),
});

export const listRecipients = defineOperation({
  name: 'recipients.list',
  summary: 'List recipients',
  kind: 'read',
  method: 'GET',
  path: '/recipients',
  permission: 'payments:read',
  input: z.strictObject({ ...listFields, search: searchField }),
  output: listOutput(recipientSchema),
  async run(ctx, input) {
    const { name, email, externalId } = recipients;
    const page = await listRows(ctx, recipients, input, {
      where: [searchIn([name, email, externalId], input.search)],
    });
    const ids = page.data.map(({ id }) => id);
    const balances = await loadBalances(ctx, inArray(recipientMovements.recipientId, ids));
    return { ...page, data: page.data.map((recipient) => toView(recipient, balances)) };
  },
});

export const listMovements = defineOperation({
  name: 'recipients.list_movements',
  summary: "List the changes to a recipient's balances",
  kind: 'read',
  method: 'GET',
  path: '/recipients/{recipient}/movements',
  permission: 'payments:read',
  input: byReference.extend(listFields),
  output: listOutput(
    z.object({
      id: z.string(),
      type: z.enum(MOVEMENT_TYPES),
      cause: causeSchema,
      currency: z.string(),
      available: z.int(),
      held: z.int(),
      created_at: instantOutput,
    }),
  ),
  async run(ctx, input) {
    const { id } = await requireRecipient(ctx, input.recipient);
    const page = await listRows(ctx, recipientMovements, input, {
      where: [eq(recipientMovements.recipientId, id)],
    });
    const causeOf = await loadCauses(ctx, page.data);
    return {
      ...page,
      data: page.data.map((row) => ({ ...row, cause: causeOf(row), created_at: toIso(row.createdAt) })),
    };
  },
});
