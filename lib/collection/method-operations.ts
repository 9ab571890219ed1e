import { eq, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { type PaymentMethod, paymentMethods } from '@/db/schema/payments';
import { AppError, invalidRequest, notFound } from '@/lib/core/errors';
import { keyField, metadataField, referenceField } from '@/lib/core/fields';
import { lockCustomer, requireCustomer } from '@/lib/customers/find';
import { customerReference } from '@/lib/customers/schemas';
import type { TransactionContext } from '@/lib/operation/context';
import { emit } from '@/lib/operation/events';
import { step } from '@/lib/operation/idempotency';
import { listFields, listOutput, listRows } from '@/lib/operation/list';
import { defineOperation } from '@/lib/operation/operation';
import { findRow, updateRow } from '@/lib/operation/rows';
import { openProvider, toBuyer, unsupported } from '@/lib/payments/connections';
import { paymentMethodRemoved } from '@/lib/payments/events';
import { makeDefault, savePaymentMethod } from '@/lib/payments/methods';
import { paymentMethodSchema, presentPaymentMethod } from '@/lib/payments/schemas';
import { isProviderRefusal } from '@/lib/providers/refusal';
import { collectDueInvoices, retryFailedInvoices } from './collect';

const methodPath = z.strictObject({ customer: customerReference, id: referenceField });

async function lockMethod(
  ctx: TransactionContext,
  { customer, id }: z.output<typeof methodPath>,
): Promise<PaymentMethod> {
  const owner = await lockCustomer(ctx, customer);
  const theirs = [eq(paymentMethods.customerId, owner.id), isNull(paymentMethods.removedAt)];
  const method = await findRow(ctx, paymentMethods, eq(paymentMethods.id, id), ...theirs);
  if (!method) throw notFound('payment method', id);
  return method;
}

export const createPaymentMethod = defineOperation({
  name: 'payment_methods.create',
  summary: 'Save a payment method as the default, and retry what has failed',
  kind: 'workflow',
  method: 'POST',
  path: '/customers/{customer}/payment_methods',
  permission: 'customers:write',
  movesMoney: true,
  secretFields: ['token'],
  input: z.strictObject({
    customer: customerReference,
    provider: keyField,
    token: referenceField.describe("The provider's token for it. Never a card number."),
    metadata: metadataField.optional(),
  }),
  output: paymentMethodSchema,
  async run(ctx, { provider, token, metadata, ...input }) {
    const customer = await requireCustomer(ctx, input.customer);
    const { manifest, client } = await openProvider(ctx, provider);
    if (!client.saveMethod) throw unsupported(manifest, 'save a payment method from a token');
    const saved = await client
      .saveMethod(token, await toBuyer(ctx, customer, provider))
      .catch((error: unknown) => {
        if (isProviderRefusal(error))
          throw invalidRequest('token', `${manifest.name} refused it: ${error.message}`);
        throw new AppError('provider_unavailable', `${manifest.name} did not answer.`);
      });
    const method = await step(ctx, 'save', async (tx) => {
      const { id: customerId } = await lockCustomer(tx, customer.id);
      await retryFailedInvoices(tx, customerId);
      return presentPaymentMethod(await savePaymentMethod(tx, { customerId, provider, metadata }, saved));
    });
    await collectDueInvoices(ctx, customer.id);
    return method;
  },
});

export const listPaymentMethods = defineOperation({
  name: 'payment_methods.list',
  summary: "List a customer's payment methods",
  kind: 'read',
  method: 'GET',
  path: '/customers/{customer}/payment_methods',
  permission: 'customers:read',
  input: z.strictObject({ customer: customerReference, ...listFields }),
  output: listOutput(paymentMethodSchema),
  async run(ctx, input) {
    const customer = await requireCustomer(ctx, input.customer);
    const where = [eq(paymentMethods.customerId, customer.id), isNull(paymentMethods.removedAt)];
    const page = await listRows(ctx, paymentMethods, input, { where });
    return { ...page, data: page.data.map(presentPaymentMethod) };
  },
});

export const setDefaultPaymentMethod = defineOperation({
  name: 'payment_methods.make_default',
  summary: 'Make a payment method the default, and retry what has failed',
  kind: 'workflow',
  method: 'POST',
  path: '/customers/{customer}/payment_methods/{id}/make_default',
  permission: 'customers:write',
  movesMoney: true,
  input: methodPath,
  output: paymentMethodSchema,
  async run(ctx, input) {
    const method = await step(ctx, 'choose', async (tx) => {
      const chosen = await makeDefault(tx, await lockMethod(tx, input));
      await retryFailedInvoices(tx, chosen.customerId);
      return presentPaymentMethod(chosen);
    });
    await collectDueInvoices(ctx, method.customer);
    return method;
  },
});

export const removePaymentMethod = defineOperation({
  name: 'payment_methods.delete',
  summary: 'Remove a payment method',
  kind: 'write',
  method: 'DELETE',
  path: '/customers/{customer}/payment_methods/{id}',
  permission: 'customers:write',
  input: methodPath,
  output: paymentMethodSchema,
  async run(ctx, input) {
    const { id } = await lockMethod(ctx, input);
    const removed = await updateRow(ctx, paymentMethods, id, {
      removedAt: ctx.now,
      isDefault: false,
      expiryWarningAt: null,
    });
    const view = presentPaymentMethod(removed);
    await emit(ctx, paymentMethodRemoved, view, removed.customerId);
    return view;
  },
});
