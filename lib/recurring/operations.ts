import { z } from 'zod';
import { type RecurringInvoice, recurringInvoices } from '@/db/schema/recurring';
import { dateAt } from '@/lib/billing/calendar-dates';
import { invalidRequest, invalidState } from '@/lib/core/errors';
import { dateField, referenceField, textField } from '@/lib/core/fields';
import { lockCustomer, ownerOf } from '@/lib/customers/find';
import { fixCurrency } from '@/lib/customers/save';
import { customerReference } from '@/lib/customers/schemas';
import { withAuthor } from '@/lib/invoices/approval';
import { assertNotNegative } from '@/lib/invoices/issue';
import { priceSale } from '@/lib/invoices/price';
import type { Context } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { insertRow, newRow } from '@/lib/operation/rows';
import { requireActiveSeller } from '@/lib/sellers/find';
import { resumeCharging } from './charging';
import { contentInput, hasVariableLine, mergeContent, toBillableLines } from './content';
import { recurringCreated, recurringPaused, recurringResumed, recurringUpdated } from './events';
import { lockRecurring, requireTemplate } from './find';
import { invoiceNextPeriod } from './invoice-period';
import { announce, presentRecurring, saveRecurring } from './save';
import { periodOf, positionAt, positionOnResuming } from './schedule';
import { recurringInvoiceSchema, timingField } from './schemas';

const byId = z.strictObject({ id: referenceField });
const change = {
  kind: 'write',
  method: 'POST',
  permission: 'invoices:write',
  output: recurringInvoiceSchema,
} as const;
const editableFields = {
  end_date: dateField.nullish().describe('No period that starts after this day is invoiced.'),
  purchase_order: textField(100).nullish(),
  seller: referenceField.nullish(),
};

/** Refuses now whatever would stop an invoice from being made later. */
async function assertInvoiceable(ctx: Context, recurring: RecurringInvoice): Promise<void> {
  const { currency, discount, lines, timing, startDate, endDate } = recurring;
  if (timing === 'advance' && hasVariableLine(recurring)) {
    throw invalidRequest(
      'lines',
      'A quantity that varies is known only when its period closes.',
      'Invoice in arrears, or give a fixed quantity.',
    );
  }
  if (endDate && endDate < startDate)
    throw invalidRequest('end_date', 'end_date is before the start.', 'Use a later day, or none.');
  const seller = await requireActiveSeller(ctx, recurring.sellerId);
  assertNotNegative(
    await priceSale(ctx, await ownerOf(ctx, recurring), seller, {
      currency,
      discount,
      lines: toBillableLines(lines),
    }),
  );
}

export const createRecurringInvoice = defineOperation({
  ...change,
  name: 'recurring_invoices.create',
  summary: 'Invoice a customer on a schedule, from a template or from lines of its own',
  path: '/recurring_invoices',
  movesMoney: true,
  input: contentInput.partial().extend({
    ...editableFields,
    customer: customerReference,
    template: referenceField.optional().describe('Copied for every field that is not given.'),
    start_date: dateField
      .optional()
      .describe("The first period's first day, in the customer's time zone. Today unless given."),
    timing: timingField.optional().describe('arrears if a quantity varies, otherwise advance, unless given.'),
  }),
  async run(ctx, input) {
    const customer = await lockCustomer(ctx, input.customer);
    const content = mergeContent(
      input,
      input.template ? await requireTemplate(ctx, input.template) : undefined,
    );
    const schedule = {
      ...content,
      timing: input.timing ?? (hasVariableLine(content) ? 'arrears' : 'advance'),
      startDate: input.start_date ?? dateAt(ctx.now, customer.timezone),
      endDate: input.end_date ?? null,
      timezone: customer.timezone,
    };
    if (periodOf(schedule, 0).end < ctx.now) {
      throw invalidRequest(
        'start_date',
        'start_date is more than one period ago.',
        'Invoice the earlier periods by hand.',
      );
    }
    await fixCurrency(ctx, customer, content.currency);
    const recurring = await insertRow(ctx, recurringInvoices, {
      ...newRow(ctx, 'rec'),
      ...schedule,
      ...positionAt(schedule, 0),
      customerId: customer.id,
      sellerId: input.seller && (await requireActiveSeller(ctx, input.seller)).id,
      purchaseOrder: input.purchase_order,
      authorIds: withAuthor(ctx),
    });
    await assertInvoiceable(ctx, recurring);
    await announce(ctx, recurringCreated, recurring);
    const isDue = recurring.nextInvoiceAt !== null && recurring.nextInvoiceAt <= ctx.now;
    return presentRecurring(ctx, isDue ? await invoiceNextPeriod(ctx, recurring) : recurring);
  },
});

export const updateRecurringInvoice = defineOperation({
  ...change,
  name: 'recurring_invoices.update',
  summary: 'Change the invoices that are still to come',
  method: 'PATCH',
  path: '/recurring_invoices/{id}',
  input: contentInput
    .omit({ currency: true, interval: true, interval_count: true })
    .partial()
    .extend({ ...editableFields, id: referenceField }),
  async run(ctx, input) {
    const before = await lockRecurring(ctx, input.id, ['active', 'paused'], 'edited');
    const { end_date: endDate = before.endDate, seller: sellerId = before.sellerId } = input;
    const changes = { ...mergeContent(input, before), endDate, sellerId };
    const edited = { ...before, ...changes };
    await assertInvoiceable(ctx, edited);
    return presentRecurring(
      ctx,
      await saveRecurring(
        ctx,
        before,
        {
          ...changes,
          ...(before.status === 'active' ? positionAt(edited, before.nextPeriod) : {}),
          purchaseOrder: input.purchase_order,
          authorIds: withAuthor(ctx, before.authorIds),
        },
        recurringUpdated,
      ),
    );
  },
});

export const pauseRecurringInvoice = defineOperation({
  ...change,
  name: 'recurring_invoices.pause',
  summary: 'Stop making invoices until it is resumed',
  path: '/recurring_invoices/{id}/pause',
  input: byId,
  async run(ctx, { id }) {
    const active = await lockRecurring(ctx, id, ['active'], 'paused');
    return presentRecurring(
      ctx,
      await saveRecurring(ctx, active, { status: 'paused', nextInvoiceAt: null }, recurringPaused),
    );
  },
});

export const resumeRecurringInvoice = defineOperation({
  ...change,
  name: 'recurring_invoices.resume',
  summary: 'Go on with the schedule, skipping the invoices that fell due while it was paused',
  path: '/recurring_invoices/{id}/resume',
  input: byId,
  async run(ctx, { id }) {
    const paused = await lockRecurring(ctx, id, ['paused'], 'resumed');
    return presentRecurring(
      ctx,
      await saveRecurring(ctx, paused, positionOnResuming(paused, ctx.now), recurringResumed),
    );
  },
});

export const endRecurringInvoice = defineOperation({
  ...change,
  name: 'recurring_invoices.end',
  summary: 'Make no more invoices. Those already made stay as they are',
  path: '/recurring_invoices/{id}/end',
  input: byId,
  async run(ctx, { id }) {
    const running = await lockRecurring(ctx, id, ['active', 'paused'], 'ended');
    return presentRecurring(ctx, await saveRecurring(ctx, running, { status: 'ended', nextInvoiceAt: null }));
  },
});

export const resumeRecurringCharging = defineOperation({
  ...change,
  name: 'recurring_invoices.resume_charging',
  summary: 'Charge the saved payment method again, from the next invoice on',
  path: '/recurring_invoices/{id}/resume_charging',
  input: byId,
  async run(ctx, { id }) {
    const recurring = await lockRecurring(ctx, id, ['active', 'paused'], 'charged again');
    if (!recurring.chargingPausedAt)
      throw invalidState('Its charging is not paused.', 'Nothing is left to do.');
    return presentRecurring(ctx, await resumeCharging(ctx, recurring));
  },
});
