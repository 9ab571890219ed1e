import { z } from 'zod';

/**
 * What an e-mail says, as plain text in the reader's language. It is kept as data and laid out when it is sent
 * or shown, so queueing one costs a transaction a single insert.
 */
export const mailContentSchema = z.object({
  subject: z.string(),
  heading: z.string(),
  paragraphs: z.array(z.string()),
  facts: z.array(z.object({ label: z.string(), value: z.string() })).optional(),
  /** The one thing to do. */
  action: z.object({ label: z.string(), url: z.string() }).optional(),
  /** Small print under the button. */
  note: z.string().optional(),
});

export type MailContent = z.output<typeof mailContentSchema>;
