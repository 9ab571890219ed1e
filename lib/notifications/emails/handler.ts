import { eq, inArray } from 'drizzle-orm';
import { contacts, customers } from '@/db/schema/customers';
import type { EventRow } from '@/db/schema/operations';
import { sellers } from '@/db/schema/sellers';
import { queueMail } from '@/lib/mail/queue';
import type { EventHandler } from '@/lib/operation/events';
import { findRows, rowsById } from '@/lib/operation/rows';
import { readSettings } from '@/lib/operation/settings';
import { requireSeller } from '@/lib/sellers/find';
import { type Writer, writerFor } from './compose';
import { emailSettings } from './settings';
import { TRIGGERS } from './triggers';

/** One jump in usage can cross several thresholds, and only the highest is worth an e-mail. */
function isOvertaken(event: EventRow, batch: EventRow[]): boolean {
  if (event.type !== 'usage.threshold_reached') return false;
  const subjectOf = ({ type, customerId, data }: EventRow): string =>
    [type, customerId, data.feature, data.entity].join();
  return batch.some(
    (other) =>
      subjectOf(other) === subjectOf(event) && Number(other.data.threshold) > Number(event.data.threshold),
  );
}

export const mailCustomers: EventHandler = {
  name: 'customer_emails',
  async handle(ctx, batch) {
    const wanted = batch.filter(
      (event) => !event.quiet && event.type in TRIGGERS && !isOvertaken(event, batch),
    );
    const customerIds = wanted.flatMap(({ customerId }) => customerId ?? []);
    if (customerIds.length === 0) return;
    const owners = await rowsById(ctx, customers, customerIds);
    const copied = await findRows(
      ctx,
      contacts,
      inArray(contacts.customerId, customerIds),
      eq(contacts.receivesEmail, true),
    );
    const knownSellers = await findRows(ctx, sellers);
    const switchedOn = readSettings(ctx, emailSettings);

    for (const { id, type, data, customerId } of wanted) {
      const customer = owners.get(customerId ?? '');
      if (!customer || customer.deletedAt) continue;
      let sellerId = customer.sellerId;
      const writeAs = async (issuerId?: string): Promise<Writer> => {
        sellerId = issuerId ?? sellerId;
        const known = knownSellers.find((seller) => (sellerId ? seller.id === sellerId : seller.isDefault));
        return writerFor(ctx, customer, known ?? (await requireSeller(ctx, sellerId)));
      };
      const composed = await TRIGGERS[type]?.({ ctx, data, writeAs });
      // Someone who presses Send means it, whatever the settings say.
      if (!composed || !(switchedOn[composed.kind] || type === 'invoice.sent')) continue;
      const others = copied.filter((contact) => contact.customerId === customer.id).map(({ email }) => email);
      await queueMail(ctx, {
        ...composed,
        to: [customer.email, ...others],
        locale: customer.locale,
        customerId,
        sellerId,
        onceKey: id,
      });
    }
  },
};
