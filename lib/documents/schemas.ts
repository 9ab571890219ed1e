import { z } from 'zod';
import { instantField, instantOutput } from '@/lib/core/fields';
import { ownerFields } from '@/lib/customers/schemas';

export const statementPeriodFields = {
  from: instantField.optional().describe('A year before the end, unless given.'),
  to: instantField.optional().describe('Not part of the period. Without it, the statement runs up to now.'),
};

export type StatementPeriod = z.output<z.ZodObject<typeof statementPeriodFields>>;

const statementEntrySchema = z.object({
  type: z.enum(['invoice', 'void', 'payment', 'credit_note', 'refund', 'adjustment']),
  object: z.string().describe('The id of what caused it.'),
  number: z.string().nullable().describe('Of the invoice or credit note that it concerns.'),
  at: instantOutput,
  amount: z.int().describe('Positive when it adds to what the customer owes.'),
  balance: z.int(),
});

export const statementSchema = z
  .object({
    ...ownerFields,
    currency: z.string().nullable().describe('Null for a customer who was never billed.'),
    from: instantOutput,
    to: instantOutput,
    opening_balance: z.int(),
    entries: z.array(statementEntrySchema),
    closing_balance: z
      .int()
      .describe('What the customer owes, less their credit balance. It can be negative.'),
  })
  .meta({ id: 'Statement' });

export type StatementEntry = z.output<typeof statementEntrySchema>;
export type StatementView = z.output<typeof statementSchema>;
