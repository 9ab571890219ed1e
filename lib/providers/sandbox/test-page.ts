// What the hosted test payment page does, on the provider's side.
import { newId } from '@/lib/core/ids';
import { chargeTestCard } from './cards';
import { type TestCheckout, TestObjects } from './objects';

export function findTestCheckout(
  environmentId: string,
  reference: string,
): Promise<TestCheckout | undefined> {
  return new TestObjects(environmentId).find('checkout', reference);
}

/** A decline leaves the checkout open. `amount` stands for a transfer of more or less than was asked. */
export async function payTestCheckout(
  environmentId: string,
  reference: string,
  { card, amount }: { card: string; amount?: number },
): Promise<void> {
  const objects = new TestObjects(environmentId);
  const checkout = await objects.find('checkout', reference);
  if (checkout?.status !== 'open') return;
  if (checkout.purpose === 'save')
    return objects.move('checkout', reference, 'open', { status: 'complete', card });

  const lastPayment = newId('test');
  // The buyer is present, so a card that asks for authentication gets it.
  const behaviour = card === 'requires_action' ? 'succeeds' : card;
  const payment = chargeTestCard(behaviour, { ...checkout, amount: amount ?? checkout.amount }, lastPayment);
  await objects.add('payment', lastPayment, payment);
  const outcome = payment.status === 'failed' ? {} : { status: 'complete' as const, card };
  await objects.move('checkout', reference, 'open', { lastPayment, ...outcome });
}
