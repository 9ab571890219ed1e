import { eq, inArray } from 'drizzle-orm';
import { z } from 'zod';
import { MOVEMENT_TYPES, type Recipient, recipientMovements, recipients } from '@/db/schema/payouts';
import { AppError } from '@/lib/core/errors';
import {
  emailField,
  instantOutput,
  metadataField,
  nameField,
  referenceField,
  textField,
} from '@/lib/core/fields';
import { toIso } from '@/lib/core/time';
import { causeSchema, loadCauses } from '@/lib/ledger/causes';
import type { Context } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { listFields, listOutput, listRows, searchField, searchIn } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findRow, insertRow, newRow, updateRow } from '@/lib/operation/rows';
import { recipientCreated, recipientUpdated } from './events';
import { recipientSchema, type RecipientView, toRecipientView } from './recipient-schemas';
import { isRecipientId, loadBalances, requireRecipient } from './recipients';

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

async function present(ctx: Context, recipient: Recipient): Promise<RecipientView> {
  return toRecipientView(
    recipient,
    await loadBalances(ctx, eq(recipientMovements.recipientId, recipient.id)),
  );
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
    const values = { ...newRow(ctx, 'rcp'), ...fields, externalId, bankAccount };
    const view = toRecipientView(await insertRow(ctx, recipients, values), []);
    await emit(ctx, recipientCreated, view, null);
    return view;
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
    const view = await present(
      ctx,
      await updateRow(ctx, recipients, id, { ...fields, externalId, bankAccount }),
    );
    await emit(ctx, recipientUpdated, view, null);
    return view;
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
    return { ...page, data: page.data.map((recipient) => toRecipientView(recipient, balances)) };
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
