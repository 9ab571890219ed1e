import { onTestFinished } from 'vitest';
import { deliverWebhooks, placeOrder } from './checkout';
import { startStripeFake } from './fakes/stripe';
import { createSandbox } from './sandbox';

/** 1 April 2025: Stripe's fake is connected, with a plan of 100.00 a month and a customer who has no card. */
export async function sandboxWithStripe() {
  const fake = await startStripeFake();
  onTestFinished(() => fake.stop());
  const box = await createSandbox('2025-04-01');
  await box.post('/providers/stripe/connect', { settings: fake.settings });
  await box.addPlan('basic', 10_000);
  await box.addCustomer({ card: null });

  return {
    box,
    fake,
    deliver: (options?) => deliverWebhooks(box, fake, options),
    saveCard: () =>
      box.post('/customers/acme/payment_methods', { provider: 'stripe', token: fake.addCard().id }),
    /** The buyer pays on Stripe's page, and never comes back. */
    async payAtStripe(input, outcome = 'succeed') {
      const session = await box.post('/checkout_sessions', { customer: 'acme', ...input });
      await placeOrder(session);
      await fake.pay({ reference: fake.all('checkout.session').at(-1).id }, outcome);
      return session;
    },
  };
}
