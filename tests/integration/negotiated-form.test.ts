import { expect, test } from 'vitest';
import { withNegotiated } from '@/components/subscriptions/negotiated-fields';
import { perUnit } from '../support/api-client';
import { subscribedWith } from '../support/usage';

test("the dashboard's negotiated tiers replace an item's price, and keep the rest of it", async () => {
  const item = { feature: 'calls', included: 10, overage: 'charge', price: perUnit(5) };
  const { box, subscription, act, track } = await subscribedWith(item);
  const { data: offers } = await box.get(`/subscriptions/offers?subscription=${subscription.id}`);
  const untouched = { plan: 'plan', timing: 'now' };
  expect(withNegotiated(offers, untouched)).toEqual(untouched);

  const tiers = [
    { up_to: '100', unit_amount: '4' },
    { up_to: null, unit_amount: '1' },
  ];
  const price = { model: 'graduated', tiers, charge_first_tier_at_zero: false };
  await act('change', withNegotiated(offers, { ...untouched, agreed_0_0_price: price }));
  await track('calls', 160);
  const { invoice } = await box.get(`/subscriptions/${subscription.id}/upcoming_invoice`);
  expect(invoice.total).toBe(1000 + 100 * 4 + 50 * 1);
});
