// The small business that each stored release holds, on 15 May 2025.
import { concurrently, perUnit } from '../support/api-client';

export async function tellStory(box) {
  await box.addFeature('calls', 'metered');
  await box.addFeature('seats', 'entity');
  const items = [
    { feature: 'calls', included: 100, overage: 'charge', price: perUnit(2) },
    { feature: 'seats', overage: 'charge', price: perUnit(300) },
  ];
  await box.addPlan('pro', 2000, { items });
  await box.addPlan('lite', 500);
  await box.post('/coupons', { key: 'tenth', percent: '10', duration: 'forever' });

  const subscribe = async (customer, details, terms) => {
    await box.addCustomer({ external_id: customer, ...details });
    return (await box.subscribe('pro', { customer, ...terms })).id;
  };
  await subscribe('metered', { taxes: [{ name: 'VAT', percent: '20' }] });
  await concurrently(2, (index) =>
    box.post('/customers/metered/entities', { feature: 'seats', id: `seat-${index}` }),
  );
  await subscribe('discounted', {}, { coupon: 'tenth' });
  await subscribe('invoiced', { card: null }, { collection: 'invoice' });
  const [april] = await box.invoices('invoiced');
  await box.post('/payments', { invoice: april.id, provider: 'manual', amount: april.total });
  const shrinking = await subscribe('shrinking');
  const leaving = await subscribe('leaving');
  await box.post('/track', { customer: 'metered', feature: 'calls', value: 120 });
  const [payment] = await box.all('/payments?customer=leaving');
  await box.post(`/payments/${payment.id}/refund`, { amount: 500 });

  await box.advanceTo('2025-05-15');
  await box.post('/track', { customer: 'metered', feature: 'calls', value: 150, id: 'may' });
  await box.post(`/subscriptions/${shrinking}/change`, { plan: 'lite' });
  await box.post(`/subscriptions/${leaving}/cancel`);
}

/** The invoices of 1 June, worked out by hand. */
export const JUNE_INVOICES = [
  { customer: 'discounted', status: 'paid', total: 1800 },
  { customer: 'invoiced', status: 'open', total: 2000 },
  // 20.00, two seats at 3.00 and 50 calls at 0.02, with 20% on top.
  { customer: 'metered', status: 'paid', total: 3240 },
  { customer: 'shrinking', status: 'paid', total: 500 },
];
