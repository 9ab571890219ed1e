import { and, eq } from 'drizzle-orm';
import { getDatabase } from '@/db/client';
import { sandboxProviderObjects as objects } from '@/db/schema/sandbox-provider';
import { wallClock } from '@/lib/core/time';
import { ProviderRefusal } from '../refusal';
import type { PaymentState, Provider } from '../types';

const CARDS: Record<string, { last4: string; status: PaymentState['status'] }> = {
  succeeds: { last4: '4242', status: 'succeeded' },
  declines: { last4: '0002', status: 'failed' },
  requires_action: { last4: '3155', status: 'requires_action' },
  times_out: { last4: '0119', status: 'succeeded' },
};

const sandbox: Provider = {
  manifest: {
    slug: 'sandbox',
    name: 'Test payments',
    description: 'A pretend provider for sandboxes. It needs no account and moves no money.',
    settings: [],
    currencies: null,
    minimum_amounts: {},
    idempotency_hours: 24,
    capabilities: {
      checkout: [],
      saved_methods: true,
      save_only_checkout: false,
      off_session: true,
      capture: false,
      refunds: 'partial',
      disputes: false,
      native_subscriptions: false,
      merchant_of_record: false,
    },
  },
  connect({ environmentId }) {
    async function find(reference: string): Promise<PaymentState | undefined> {
      const where = and(eq(objects.environmentId, environmentId), eq(objects.id, reference));
      const [row] = await getDatabase().select().from(objects).where(where);
      return row?.state as PaymentState | undefined;
    }
    return {
      checkCredentials: async () => {},
      async saveMethod(token) {
        const card = Object.hasOwn(CARDS, token) ? CARDS[token] : undefined;
        if (!card) throw new ProviderRefusal('request', `Test tokens are: ${Object.keys(CARDS).join(', ')}.`);
        return { token, brand: 'Test card', last4: card.last4 };
      },
      async charge({ paymentId, amount, currency, method }) {
        const status = CARDS[method.token]?.status ?? 'failed';
        const reference = `test_${paymentId}`;
        const failure =
          status === 'failed' ? { code: 'card_declined', message: 'The card was declined.' } : undefined;
        const state: PaymentState = { status, reference, amount, currency, failure };
        await getDatabase()
          .insert(objects)
          .values({ environmentId, id: reference, kind: 'payment', state, createdAt: wallClock() })
          .onConflictDoNothing();
        if (method.token === 'times_out') throw new Error('The test provider did not answer.');
        return state;
      },
      findCharge: async ({ paymentId }) => (await find(`test_${paymentId}`)) ?? 'absent',
      async getPayment(reference) {
        const state = await find(reference);
        if (!state) throw new ProviderRefusal('request', 'There is no such payment.');
        return state;
      },
      refund: async ({ amount, refundId }) => ({
        status: 'succeeded',
        reference: `test_${refundId}`,
        amount,
        refundId,
      }),
    };
  },
};

export default sandbox;
