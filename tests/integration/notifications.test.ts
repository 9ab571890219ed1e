import { expect, test } from 'vitest';
import { nounModules } from '@/lib/api/modules';
import { submitInvoice } from '@/lib/invoices/approval-operations';
import { createInvoice } from '@/lib/invoices/draft-operations';
import {
  countUnreadNotifications,
  listNotifications,
  markNotificationsRead,
  updateNotificationChoices,
} from '@/lib/notifications/members/operations';
import { TOPICS } from '@/lib/notifications/members/topics';
import { TRIGGERS } from '@/lib/notifications/emails/triggers';
import { createMember } from '../support/operator';
import { createSandbox } from '../support/sandbox';
import { drainWorker } from '../support/worker';

async function team() {
  const box = await createSandbox();
  await box.addCustomer({ card: 'declines' });
  const { environment } = await box.context();
  const join = (role) => createMember(environment, { role });
  const mailTo = async ({ user }) =>
    (await box.all(`/emails?search=${user.email.toLowerCase()}`)).map(({ subject }) => subject);
  return {
    box,
    mailTo,
    owner: await join('owner'),
    finance: await join('finance'),
    viewer: await join('viewer'),
  };
}

const texts = async (member) => (await member.run(listNotifications)).data.map(({ text }) => text);

test('an approval rings for those who can give it, and is e-mailed to all of them but its author', async () => {
  const { box, mailTo, owner, finance, viewer } = await team();
  const lines = [{ description: 'Audit', quantity: 1, unit_amount: '250000' }];
  const { id } = await finance.run(createInvoice, { customer: 'acme', currency: 'USD', lines });
  await finance.run(submitInvoice, { id });
  await drainWorker(box);
  const text = 'Acme: An invoice for $2,500.00 was submitted for approval.';
  expect((await owner.run(listNotifications)).data).toMatchObject([
    { text, path: `/invoices/${id}`, unread: true },
  ]);
  expect(await texts(viewer)).toEqual([]);
  expect([await mailTo(owner), await mailTo(finance), await mailTo(viewer)]).toEqual([[text], [], []]);
});

test('each member reads for themselves, and chooses their own e-mail, which comes as one digest', async () => {
  const { box, mailTo, owner, finance } = await team();
  await finance.run(updateNotificationChoices, { emailed: { failed_payments: true } });
  for (const amount of [1000, 2000, 3000]) await box.issueInvoice(amount, { collection: 'automatic' });
  await drainWorker(box);
  expect([await mailTo(owner), await mailTo(finance)]).toEqual([[], ['3 billing notifications']]);

  const [, middle, oldest] = (await owner.run(listNotifications)).data;
  expect(await owner.run(markNotificationsRead, { id: middle.id })).toEqual({ unread: 1 });
  expect(await owner.run(markNotificationsRead, { id: oldest.id })).toEqual({ unread: 1 });
  expect(await finance.run(countUnreadNotifications)).toEqual({ unread: 3 });
});

test('every event that an e-mail or a notification waits for exists', () => {
  const known = nounModules.flatMap(({ events = [] }) => events.map(({ type }) => type));
  const awaited = [TRIGGERS, ...Object.values(TOPICS).map(({ events }) => events)].flatMap(Object.keys);
  expect(awaited.filter((type) => !known.includes(type))).toEqual([]);
});
