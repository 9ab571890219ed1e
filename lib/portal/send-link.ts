import { and, isNull, sql } from 'drizzle-orm';
import { type Contact, contacts, type Customer, customers } from '@/db/schema/customers';
import { countAttempt } from '@/lib/auth/attempts';
import { sha256 } from '@/lib/core/crypto';
import { translator } from '@/lib/core/messages';
import { MINUTE_MS } from '@/lib/core/time';
import { withOwners } from '@/lib/customers/find';
import { queueMail } from '@/lib/mail/queue';
import { inTransaction, type TransactionContext, type WorkflowContext } from '@/lib/operation/context';
import { findRows } from '@/lib/operation/rows';
import { requireSeller } from '@/lib/sellers/find';
import { createPortalLink, LINK_LIFE_MS } from './links';

const MAX_ACCOUNTS_PER_ADDRESS = 10;
const REQUESTS_PER_ADDRESS = 5;
const REQUESTS_PER_NETWORK = 30;

/** To the contact, or without one to the customer's own address. */
export async function sendPortalLink(
  ctx: TransactionContext,
  customer: Customer,
  contact?: Contact,
): Promise<string> {
  const { url } = await createPortalLink(ctx, { customerId: customer.id, contactId: contact?.id });
  const seller = await requireSeller(ctx, customer.sellerId);
  const t = translator(customer.locale, 'portal');
  const to = (contact ?? customer).email;
  await queueMail(ctx, {
    kind: 'portal_link',
    to,
    locale: customer.locale,
    customerId: customer.id,
    sellerId: seller.id,
    signsIn: true,
    content: {
      subject: t('mail.subject', { seller: seller.name }),
      heading: t('mail.heading'),
      paragraphs: [t('mail.body', { customer: customer.name })],
      action: { label: t('mail.action'), url },
      note: t('mail.note', { minutes: LINK_LIFE_MS / MINUTE_MS }),
    },
  });
  return to;
}

/** Sends a link for each account that an address belongs to. It answers the same whether or not there is one. */
export async function requestPortalLinks(
  ctx: WorkflowContext,
  email: string,
  network: string,
): Promise<void> {
  await countAttempt([
    { key: `portal-link:network:${network}`, max: REQUESTS_PER_NETWORK },
    {
      key: `portal-link:${sha256(`${ctx.environment.id}/${email.toLowerCase()}`)}`,
      max: REQUESTS_PER_ADDRESS,
    },
  ]);
  await inTransaction(ctx, async (tx) => {
    const isTheirs = and(sql`lower(${customers.email}) = lower(${email})`, isNull(customers.deletedAt));
    const own = await findRows(tx, customers, isTheirs);
    const asContact = await withOwners(
      tx,
      await findRows(tx, contacts, sql`lower(${contacts.email}) = lower(${email})`),
    );
    const accounts: { customer: Customer; contact?: Contact }[] = [
      ...own.map((customer) => ({ customer })),
      ...asContact
        .filter(([, customer]) => !customer.deletedAt && !own.some(({ id }) => id === customer.id))
        .map(([contact, customer]) => ({ customer, contact })),
    ];
    for (const { customer, contact } of accounts.slice(0, MAX_ACCOUNTS_PER_ADDRESS)) {
      await sendPortalLink(tx, customer, contact);
    }
  });
}
