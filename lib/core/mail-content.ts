import { z } from 'zod';

const factSchema = z.object({ label: z.string(), value: z.string() });
const rowSchema = factSchema.extend({
  details: z.array(factSchema).optional(),
  strong: z.boolean().optional(),
});

export type MailRow = z.output<typeof rowSchema>;

/**
 * What an e-mail says, as plain text in the reader's language. It is kept as data and laid out when it is sent
 * or shown, so queueing one costs a transaction a single insert.
 */
export const mailContentSchema = z.object({
  subject: z.string(),
  heading: z.string(),
  paragraphs: z.array(z.string()),
  /** An invoice's lines and totals. */
  table: z.array(rowSchema).optional(),
  facts: z.array(factSchema).optional(),
  /** The one thing to do. */
  action: z.object({ label: z.string(), url: z.string() }).optional(),
  /** Small print under the button. */
  note: z.string().optional(),
});

export type MailContent = z.output<typeof mailContentSchema>;
