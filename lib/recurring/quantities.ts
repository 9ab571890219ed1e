import { z } from 'zod';
import { type Invoice, invoices, type QuantityRequest } from '@/db/schema/invoices';
import type { RecurringLine } from '@/db/schema/recurring';
import { invalidRequest, invalidState } from '@/lib/core/errors';
import { keyField, quantityField, referenceField } from '@/lib/core/fields';
import { addMilliseconds, DAY_MS, type Period, toIso } from '@/lib/core/time';
import { submitDraft, withAuthor } from '@/lib/invoices/approval';
import { priceUnits } from '@/lib/invoices/draft-input';
import { finalizeDraft, reviseDraft } from '@/lib/invoices/drafts';
import { linesOf, lockInvoice, needsApproval } from '@/lib/invoices/find';
import { emitInvoiceEvent, presentInvoice } from '@/lib/invoices/present';
import { toBillableLine } from '@/lib/invoices/price';
import { invoiceSchema } from '@/lib/invoices/schemas';
import { invoiceSettings } from '@/lib/invoices/settings';
import type { TransactionContext } from '@/lib/operation/context';
import { defineDueWork } from '@/lib/operation/due-work';
import { emit } from '@/lib/operation/events';
import { defineOperation } from '@/lib/operation/operation';
import { updateRow } from '@/lib/operation/rows';
import { readSettings } from '@/lib/operation/settings';
import { quantityRequested, quantitySupplied } from './events';

/** One for each key, however many lines share it. */
export function quantityRequestsFor(lines: RecurringLine[], period: Period): QuantityRequest[] {
  const keys = new Set(lines.flatMap((line) => line.quantity_key ?? []));
  return [...keys].map((key) => ({
    key,
    lines: lines.flatMap((line, position) => (line.quantity_key === key ? [position] : [])),
    period_start: toIso(period.start),
    period_end: toIso(period.end),
    quantity: null,
    supplied_by: null,
  }));
}

/** Asks for each missing quantity, and sets the time to ask again. */
export async function requestQuantities(ctx: TransactionContext, { id }: Invoice): Promise<void> {
  const days = readSettings(ctx, invoiceSettings).quantity_reminder_days;
  const draft = await updateRow(ctx, invoices, id, {
    nextQuantityRequestAt: addMilliseconds(ctx.now, days * DAY_MS),
  });
  const view = await presentInvoice(ctx, draft);
  for (const { key, quantity, period_start, period_end } of draft.quantityRequests) {
    if (quantity !== null) continue;
    await emit(
      ctx,
      quantityRequested,
      { ...view, quantity_key: key, period_start, period_end },
      draft.customerId,
    );
  }
}

export const repeatQuantityRequests = defineDueWork({
  name: 'Asking again for a quantity',
  table: invoices,
  dueAt: invoices.nextQuantityRequestAt,
  run: requestQuantities,
});

export function issueOrSubmit(ctx: TransactionContext, draft: Invoice): Promise<Invoice> {
  return needsApproval(ctx, draft) ? submitDraft(ctx, draft) : finalizeDraft(ctx, draft);
}

function assertRequested({ quantityRequests: requests }: Invoice, key: string): void {
  if (requests.length === 0) {
    throw invalidState(
      'This invoice asked for no quantity.',
      'Use the id from an invoice.quantity_requested event.',
    );
  }
  const request = requests.find((candidate) => candidate.key === key);
  if (!request) {
    const keys = requests.map((candidate) => candidate.key).join(', ');
    throw invalidRequest(
      `quantities.${key}`,
      `This invoice did not ask for "${key}".`,
      `Its keys are: ${keys}.`,
    );
  }
  if (request.quantity !== null) {
    throw invalidState(
      `The quantity of ${key} was already supplied, as ${request.quantity}.`,
      'To correct an issued invoice, credit it or issue another.',
    );
  }
}

export const supplyQuantities = defineOperation({
  name: 'invoices.supply_quantities',
  summary: "Supply the quantities that a recurring invoice's draft asked for. The last one issues it",
  kind: 'write',
  method: 'POST',
  path: '/invoices/{id}/quantities',
  permission: 'invoices:write',
  movesMoney: true,
  input: z.strictObject({
    id: referenceField,
    quantities: z
      .record(keyField, quantityField)
      .refine((quantities) => Object.keys(quantities).length > 0, 'must hold at least one quantity')
      .describe('By key.'),
  }),
  output: invoiceSchema,
  async run(ctx, { id, quantities }) {
    const waiting = await lockInvoice(ctx, id);
    const supplied = new Map(Object.entries(quantities));
    for (const key of supplied.keys()) assertRequested(waiting, key);

    const quantityRequests = waiting.quantityRequests.map((request) => {
      const quantity = supplied.get(request.key);
      return quantity === undefined ? request : { ...request, quantity, supplied_by: ctx.actor.name };
    });
    const lines = (await linesOf(ctx, waiting)).map((line) => {
      const quantity = quantityRequests.find((request) => request.lines.includes(line.position))?.quantity;
      return { ...toBillableLine(line), ...priceUnits(line.unitAmount ?? '0', quantity ?? line.quantity) };
    });
    const isComplete = quantityRequests.every(({ quantity }) => quantity !== null);
    const draft = await reviseDraft(
      ctx,
      waiting,
      { lines },
      {
        quantityRequests,
        nextQuantityRequestAt: isComplete ? null : undefined,
        authorIds: withAuthor(ctx, waiting.authorIds),
      },
    );
    await emitInvoiceEvent(ctx, quantitySupplied, draft);
    return presentInvoice(ctx, isComplete ? await issueOrSubmit(ctx, draft) : draft);
  },
});
