import { ProviderRefusal } from '../refusal';
import type { Money, PaymentState, SavedMethod } from '../types';

export const TEST_CARDS = ['succeeds', 'declines', 'requires_action', 'times_out'] as const;

const CARDS: Record<(typeof TEST_CARDS)[number], { last4: string; status: PaymentState['status'] }> = {
  succeeds: { last4: '4242', status: 'succeeded' },
  declines: { last4: '0002', status: 'failed' },
  requires_action: { last4: '3155', status: 'requires_action' },
  times_out: { last4: '0119', status: 'succeeded' },
};

function cardOf(token: string): (typeof CARDS)['succeeds'] {
  const known = TEST_CARDS.find((card) => card === token);
  if (!known) throw new ProviderRefusal('request', `Test tokens are: ${TEST_CARDS.join(', ')}.`);
  return CARDS[known];
}

export function toTestMethod(token: string): SavedMethod {
  return { token, brand: 'Test card', last4: cardOf(token).last4 };
}

export function chargeTestCard(
  token: string,
  { amount, currency, capture }: Money & { capture: boolean },
  reference: string,
): PaymentState {
  const { status } = cardOf(token);
  const payment = { reference, amount, currency };
  if (status === 'failed') {
    return { ...payment, status, failure: { code: 'card_declined', message: 'The card was declined.' } };
  }
  return { ...payment, status: status === 'succeeded' && !capture ? 'authorized' : status };
}
