import { z } from 'zod';
import { AppError, invalidRequest } from '@/lib/core/errors';
import { currencyField, nameField } from '@/lib/core/fields';
import { formatMoney, sumAmounts } from '@/lib/core/money';
import { customerUpdated } from '@/lib/customers/events';
import { lockCustomer } from '@/lib/customers/find';
import { fixCurrency } from '@/lib/customers/save';
import { customerReference, customerSchema, presentCustomer } from '@/lib/customers/schemas';
import { postEntry } from '@/lib/ledger/post';
import { emit } from '@/lib/operation/events';
import { defineOperation } from '@/lib/operation/operation';
import { moveBalances } from './balance';

export const adjustCreditBalance = defineOperation({
  name: 'customers.adjust_balance',
  summary: "Add to or take from a customer's credit balance",
  kind: 'write',
  method: 'POST',
  path: '/customers/{customer}/balance_adjustments',
  permission: 'invoices:write',
  movesMoney: true,
  input: z.strictObject({
    customer: customerReference,
    amount: z
      .int()
      .refine((amount) => amount !== 0, 'must not be 0')
      .describe('In minor units. A negative amount takes credit away.'),
    currency: currencyField.optional().describe('Needed if the customer has never been billed.'),
    reason: nameField,
  }),
  output: customerSchema,
  async run(ctx, { amount, reason, ...input }) {
    const customer = await lockCustomer(ctx, input.customer);
    const currency = input.currency ?? customer.currency;
    if (!currency) throw invalidRequest('currency', 'currency is required, as this customer has none yet.');
    await fixCurrency(ctx, customer, currency);
    const creditBalance = sumAmounts([customer.creditBalance, amount]);
    if (creditBalance < 0) {
      const balance = formatMoney(customer.creditBalance, currency);
      throw new AppError('amount_exceeds_balance', `The credit balance is only ${balance}.`, {
        param: 'amount',
      });
    }

    await moveBalances(ctx, customer.id, { credit: amount });
    await postEntry(ctx, {
      customerId: customer.id,
      causeId: customer.id,
      description: `Credit balance adjusted: ${reason}`,
      currency,
      debit: { credit_adjustments: amount },
      credit: { customer_credit: amount },
    });
    const view = presentCustomer({ ...customer, currency, creditBalance });
    await emit(ctx, customerUpdated, view, customer.id);
    return view;
  },
});
