import { getDatabase } from '@/db/client';
import { providerEvents } from '@/db/schema/payments';
import { newId } from '@/lib/core/ids';

/** Stored directly, because the test provider sends no webhooks. Answers with its id. */
export async function storeFailedProviderEvent(environmentId) {
  const id = newId('pev');
  await getDatabase()
    .insert(providerEvents)
    .values({
      id,
      environmentId,
      createdAt: new Date(),
      provider: 'stripe',
      providerEventId: 'evt_1001',
      type: 'charge.refunded',
      subjectKind: 'payment',
      subjectReference: 'pi_1001',
      payload: JSON.stringify({ id: 'evt_1001', data: { object: { amount_refunded: 2500 } } }),
      status: 'failed',
      attempts: 7,
      message: 'Stripe did not answer.',
    });
  return id;
}
