import { expect, test } from 'vitest';
import { createSandbox } from '../support/sandbox';

test('unused time returns each tax rate rounded once, on an invoice with several rates too', async () => {
  const box = await createSandbox('2025-04-01');
  await box.post('/tax_rates', { country: 'NO', name: 'VAT', percent: '10' });
  await box.post('/tax_rates', { country: 'NO', name: 'Reduced VAT', percent: '5', tax_class: 'reduced' });
  await box.addPlan('team', 1010);
  await box.addPlan('support', 1010, { kind: 'addon' });
  await box.addPlan('handbook', 1000, { kind: 'addon', tax_class: 'reduced' });
  await box.addCustomer({ address: { country: 'NO' } });
  const { id } = await box.subscribe('team', { addons: [{ plan: 'support' }, { plan: 'handbook' }] });

  await box.advanceTo('2025-04-16');
  await box.post(`/subscriptions/${id}/cancel`, { timing: 'now', prorate: true });

  // Half of 2.02 and of 0.50. Line by line, two halves of 1.01 would come to 1.02.
  expect(await box.all('/credit_notes')).toMatchObject([{ subtotal: 1510, tax: 126, total: 1636 }]);
});
