// What a template and a recurring invoice have in common: what is sold, how often, and on what terms.
import { z } from 'zod';
import type { InvoiceTemplate, RecurringLine } from '@/db/schema/recurring';
import { invalidRequest } from '@/lib/core/errors';
import {
  currencyField,
  keyField,
  metadataField,
  nameField,
  noteField,
  quantityField,
} from '@/lib/core/fields';
import { discountField } from '@/lib/core/lines';
import { INTERVALS } from '@/lib/core/pricing';
import type { Period } from '@/lib/core/time';
import { lineInput, toOneOffLine } from '@/lib/invoices/draft-input';
import type { BillableLine } from '@/lib/invoices/price';
import { collectionField } from '@/lib/invoices/schemas';
import { paymentTermsField } from '@/lib/invoices/settings';

const MAX_LINES = 100;

const recurringLineInput = lineInput
  .omit({ period: true })
  .extend({
    quantity: quantityField.nullish(),
    quantity_key: keyField
      .nullish()
      .describe('In place of quantity: asks for it under this key when each period closes.'),
  })
  .refine(({ quantity, quantity_key }) => (quantity == null) !== (quantity_key == null), {
    path: ['quantity'],
    error: 'must be given, or else quantity_key, but not both',
  })
  .refine(({ quantity_key, unit_amount }) => !quantity_key || !unit_amount.startsWith('-'), {
    path: ['unit_amount'],
    error: 'must not be negative on a line whose quantity varies',
  });

export const contentInput = z.strictObject({
  name: nameField,
  currency: currencyField,
  lines: z.array(recurringLineInput).min(1).max(MAX_LINES),
  discount: discountField.nullish(),
  interval: z.enum(INTERVALS),
  interval_count: z.int().min(1).max(365).optional().describe('1 unless given.'),
  collection: collectionField.optional(),
  payment_terms_days: paymentTermsField.nullish(),
  notes: noteField.nullish(),
  metadata: metadataField.optional(),
});

type ContentInput = Partial<z.output<typeof contentInput>>;
export type Content = Omit<InvoiceTemplate, 'environmentId' | 'id' | 'createdAt'>;

/** A quantity that varies counts as 0 until it is supplied. */
export function toBillableLines(lines: RecurringLine[], period?: Period): BillableLine[] {
  return lines.map((line) => toOneOffLine({ ...line, quantity: line.quantity ?? '0', period }));
}

function required<Value>(param: string, value: Value | undefined): Value {
  if (value === undefined)
    throw invalidRequest(param, `${param} is required.`, 'Give it, or name a template.');
  return value;
}

/** Null clears a field, where `undefined` keeps it. */
function changed<Value>(given: Value | null | undefined, before: Value | null | undefined): Value | null {
  return given === undefined ? (before ?? null) : given;
}

function toLine(line: z.output<typeof recurringLineInput>): RecurringLine {
  const {
    description,
    unit_amount,
    quantity = null,
    quantity_key = null,
    taxes = null,
    tax_class = null,
  } = line;
  return { description, quantity, quantity_key, unit_amount, taxes, tax_class };
}

/** What was given, on top of a template or of the row as it was. */
export function mergeContent(input: ContentInput, base?: Content): Content {
  const content = {
    name: required('name', input.name ?? base?.name),
    currency: required('currency', input.currency ?? base?.currency),
    lines: required('lines', input.lines?.map(toLine) ?? base?.lines),
    discount: changed(input.discount, base?.discount),
    interval: required('interval', input.interval ?? base?.interval),
    intervalCount: input.interval_count ?? base?.intervalCount ?? 1,
    collection: input.collection ?? base?.collection ?? 'invoice',
    paymentTermsDays: changed(input.payment_terms_days, base?.paymentTermsDays),
    notes: changed(input.notes, base?.notes),
    metadata: input.metadata ?? base?.metadata ?? {},
  };
  if (base && content.currency !== base.currency && !input.lines) {
    throw invalidRequest(
      'currency',
      `The lines are priced in ${base.currency}.`,
      'Give the lines again in the new currency.',
    );
  }
  return content;
}

export function hasVariableLine({ lines }: Pick<Content, 'lines'>): boolean {
  return lines.some((line) => line.quantity_key !== null);
}
