import type { z } from 'zod';
import type { lineInput } from '@/lib/invoices/draft-input';
import type { LineView } from '@/lib/invoices/schemas';

/** A draft's line as it would be sent again. */
export function toLineInput(line: LineView): z.input<typeof lineInput> {
  const { description, quantity, tax_class, period_start: start, period_end: end } = line;
  return {
    description,
    quantity,
    unit_amount: line.unit_amount ?? '0',
    taxes: line.tax_override,
    tax_class,
    period: start && end ? { start, end } : null,
  };
}
