import { getDatabase } from '@/db/client';
import { refunds } from '@/db/schema/payments';
import { newId } from '@/lib/core/ids';

/** A refund that needs review. Stored directly, because the test provider always answers. */
export async function storeUnaccountedRefund({ id: environmentId, clock }, payment, amount) {
  await getDatabase()
    .insert(refunds)
    .values({
      id: newId('ref'),
      environmentId,
      createdAt: clock,
      customerId: payment.customer,
      paymentId: payment.id,
      status: 'processing',
      currency: payment.currency,
      amount,
      needsReview: true,
    });
}
