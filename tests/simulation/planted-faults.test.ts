// A simulation that cannot fail proves nothing. Each of these faults leaves the books in balance.
import { afterEach, expect, test, vi } from 'vitest';
import * as money from '@/lib/core/money';
import * as issuing from '@/lib/invoices/issue';
import * as periods from '@/lib/billing/periods';
import { simulate } from './world';

const { roundAmount } = money;
const { issuePriced } = issuing;
const { followingPeriod } = periods;

const failureOf = (plant?) =>
  simulate({ seed: 1, years: 1, plant }).then(
    () => 'Nothing was noticed.',
    (error) => error.message,
  );

const withoutIds = (report) => report.replaceAll(/\b[a-z]+_[0-9a-z]{26}\b/g, 'id');

afterEach(() => vi.restoreAllMocks());

test('it notices a wrong rounding, and the seed replays to the same failure', async () => {
  vi.spyOn(money, 'roundAmount').mockImplementation((exact) => roundAmount(exact.round(0, 0)));
  const failure = await failureOf();
  expect(failure).toMatch(/^Seed 1 failed at step \d+[^]*invoices\[\d+\][^]*npm run simulate -- --seed 1/);
  expect(withoutIds(await failureOf())).toBe(withoutIds(failure));
});

test('it notices a skipped period', async () => {
  vi.spyOn(periods, 'followingPeriod').mockImplementation((cycle, from, to) => {
    const skipped = followingPeriod(cycle, from, to);
    return followingPeriod({ ...cycle, ...periods.cycleIn(skipped) }, to, to);
  });
  expect(await failureOf()).toMatch(/differ on [^]*subscriptions\[\d+\]/);
});

test('it notices a renewal that is invoiced twice', async () => {
  vi.spyOn(issuing, 'issuePriced').mockImplementation(async (ctx, parties, priced, terms) => {
    if (terms.reason === 'subscription_renewal') await issuePriced(ctx, parties, priced, terms);
    return issuePriced(ctx, parties, priced, terms);
  });
  expect(await failureOf()).toMatch(/invoices\[\d+\]\n {2}model: +none/);
});

test('it notices a card that is charged twice for one payment', async () => {
  const failure = await failureOf(async ({ box, stripe: { fake }, accounts }) => {
    for (const account of accounts) {
      const card = { provider: 'stripe', token: fake.addCard().id };
      await box.post(`/customers/${account.id}/payment_methods`, card);
      account.saveCard('stripe');
    }
    const charge = fake.addIntent.bind(fake);
    vi.spyOn(fake, 'addIntent').mockImplementation((...request) => {
      charge(...request);
      return charge(...request);
    });
  });
  expect(failure).toMatch(/The provider took (\d+),\1, and the model charged \1\./);
});
