// When each e-mail is sent is in customer-emails.test.ts, and its PDF in mail-delivery.test.ts.
import { expect, onTestFinished, test, vi } from 'vitest';
import { createInvitation } from '@/lib/auth/invitation-operations';
import { mailResetLink } from '@/lib/auth/reset-password';
import { queueMail } from '@/lib/mail/queue';
import { EMAIL_KEYS } from '@/lib/notifications/emails/kinds';
import { writerFor } from '@/lib/notifications/emails/compose';
import { sampleEmail } from '@/lib/notifications/emails/samples';
import { inTransaction } from '@/lib/operation/context';
import { requireSeller } from '@/lib/sellers/find';
import { deliverDue } from '@/lib/webhooks/deliver';
import { createMember } from '../support/operator';
import { startReceiver } from '../support/receiver';
import { createLive } from '../support/sandbox';
import { startMailServer } from '../support/smtp';
import { drainWorker } from '../support/worker';

const mailTo = (received, address) => received.filter(({ recipients }) => recipients.includes(address));

test('every kind of e-mail reaches a mail server, branded, with its link in the plain text too', async () => {
  const { received } = await startMailServer();
  const live = await createLive();
  const ctx = await live.context();
  const writer = writerFor(ctx, { locale: 'en', timezone: 'UTC' }, await requireSeller(ctx, null));
  const samples = EMAIL_KEYS.map((kind) => sampleEmail(writer, kind, ctx.now));
  await inTransaction(ctx, async (tx) => {
    for (const { kind, content } of samples)
      await queueMail(tx, { kind, content, to: `${kind}@example.com` });
  });
  await drainWorker(live);

  for (const { kind, content } of samples) {
    expect(mailTo(received, `${kind}@example.com`), kind).toMatchObject([
      {
        subject: content.subject,
        text: expect.stringContaining(content.action.url),
        html: expect.stringContaining('Northwind Software'),
      },
    ]);
  }
});

test("so do a portal link, an invitation, a password link and a member's notification", async () => {
  const { received } = await startMailServer();
  const receiver = await startReceiver((response) => response.writeHead(410).end());
  onTestFinished(() => receiver.close());
  vi.stubEnv('ALLOW_PRIVATE_WEBHOOKS', 'true');
  const live = await createLive();
  const owner = await createMember((await live.context()).environment);
  const endpoint = await live.post('/webhook_endpoints', { url: receiver.url, events: ['customer.created'] });
  await live.addCustomer({ card: null });
  await live.post('/customers/acme/portal_links/send');
  await owner.run(createInvitation, { email: 'newcomer@example.com', role: 'viewer' });
  await mailResetLink(owner.user.email);
  await drainWorker(live);
  await deliverDue(await live.context(), endpoint.id);
  await drainWorker(live);

  const withLink = (path) => expect.objectContaining({ text: expect.stringContaining(path) });
  expect(mailTo(received, 'acme@example.com')).toMatchObject([withLink('/portal/enter/')]);
  expect(mailTo(received, 'newcomer@example.com')).toMatchObject([withLink('/invitation?token=')]);
  expect(mailTo(received, owner.user.email)).toEqual(
    expect.arrayContaining([
      withLink('/reset-password?token='),
      withLink(`/developers/webhooks/${endpoint.id}`),
      withLink('under Notifications'),
    ]),
  );
});
