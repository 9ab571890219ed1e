import { expect, test } from 'vitest';
import { at, concurrently, perUnit } from '../support/api-client';
import { startServerProcess, useOwnDatabase } from '../support/processes';
import { createSandbox } from '../support/sandbox';
import { usageOf } from '../support/usage';

test('two processes on one database stay exact', async () => {
  await useOwnDatabase();
  const box = await createSandbox();
  const clients = (await Promise.all([startServerProcess(), startServerProcess()])).map((server) =>
    server.client(box.key),
  );
  const either = (index) => usageOf(clients[index % 2]);
  const allowedOf = (decisions) => decisions.filter(({ allowed, duplicate }) => allowed && !duplicate).length;

  for (const key of ['limited', 'named', 'granted', 'billed']) await box.addFeature(key, 'metered');
  await box.addFeature('seats', 'entity');
  await box.addPlan('plan', 1000, {
    items: [
      { feature: 'limited', included: 100 },
      { feature: 'named', included: 'unlimited' },
      { feature: 'granted' },
      { feature: 'billed', overage: 'charge', price: perUnit(1) },
      { feature: 'seats', included: 3 },
    ],
  });
  await box.addCustomer();
  await box.subscribe('plan');

  // A hard limit is never passed, an id counts once, and a grant is not overspent.
  expect(allowedOf(await concurrently(300, (index) => either(index).track('limited')))).toBe(100);
  expect(
    allowedOf(await concurrently(200, (index) => either(index).track('named', 1, { id: `id${index >> 2}` }))),
  ).toBe(50);
  await usageOf(box).grant('granted', 70);
  const spenders = await concurrently(60, (index) =>
    either(index)[index % 3 ? 'track' : 'reserve']('granted', 3),
  );
  expect(allowedOf(spenders)).toBe(23);
  const seats = await Promise.allSettled(
    Array.from({ length: 10 }, (_, index) => either(index).addSeat(`seat${index}`)),
  );
  expect(seats.filter(({ status }) => status === 'fulfilled')).toHaveLength(3);

  // A check on one process sees at once what the other has answered for, a change of terms included.
  for (let round = 1; round <= 20; round += 1) {
    await either(round).track('named');
    expect(await either(round + 1).check('named')).toMatchObject({ used: 50 + round });
  }
  await clients[0].put('/customers/acme/overrides/limited', { included: 101 });
  expect(await either(1).check('limited')).toMatchObject({ allowed: true });

  // Usage sent during renewals, some of it stamped in a period being closed, is billed exactly once.
  await box.advanceTo('2025-04-30');
  let [sent, isRenewing] = [0, true];
  const senders = concurrently(8, async (index) => {
    while (isRenewing) {
      if (index < 4) await either(index).track('billed');
      else
        expect(await either(index).report('billed', { timestamp: at('2025-04-30') })).toMatchObject({
          accepted: 1,
        });
      sent += 1;
    }
  });
  for (const [index, month] of ['05', '06', '07'].entries()) {
    const target = sent + 30;
    await expect.poll(() => sent).toBeGreaterThan(target);
    await clients[index % 2].advanceTo(`2025-${month}-01`);
  }
  isRenewing = false;
  await senders;
  await box.advanceTo('2025-08-01');
  const totals = await box.invoiceTotals();
  expect(totals).toHaveLength(5);
  expect(totals.reduce((sum, total) => sum + total)).toBe(5 * 1000 + sent);
});
