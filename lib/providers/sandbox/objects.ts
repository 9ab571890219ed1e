import { and, eq, type SQL, sql } from 'drizzle-orm';
import { getDatabase } from '@/db/client';
import { sandboxProviderObjects as objects } from '@/db/schema/sandbox-provider';
import { wallClock } from '@/lib/core/time';
import type { CheckoutRequest, PaymentState, RefundState } from '../types';

export interface TestCheckout extends Pick<
  CheckoutRequest,
  'amount' | 'currency' | 'purpose' | 'style' | 'capture' | 'description' | 'returnUrl' | 'cancelUrl'
> {
  status: 'open' | 'complete' | 'expired';
  /** The test card that it was completed with. */
  card?: string;
  lastPayment?: string;
}

interface States {
  checkout: TestCheckout;
  payment: PaymentState;
  refund: RefundState;
}

/** The test provider's records for one environment. */
export class TestObjects {
  constructor(private readonly environmentId: string) {}

  private where(kind: keyof States, ...conditions: SQL[]): SQL | undefined {
    return and(eq(objects.environmentId, this.environmentId), eq(objects.kind, kind), ...conditions);
  }

  async find<Kind extends keyof States>(kind: Kind, id: string): Promise<States[Kind] | undefined> {
    const [row] = await getDatabase()
      .select()
      .from(objects)
      .where(this.where(kind, eq(objects.id, id)));
    return row?.state as States[Kind] | undefined;
  }

  async refundsOf(payment: string): Promise<RefundState[]> {
    const rows = await getDatabase()
      .select()
      .from(objects)
      .where(this.where('refund', eq(objects.parentId, payment)));
    return rows.map(({ state }) => state as RefundState);
  }

  /** Adding an id again changes nothing, which is the provider's idempotency. */
  async add<Kind extends keyof States>(
    kind: Kind,
    id: string,
    state: States[Kind],
    parentId?: string,
  ): Promise<void> {
    const values = { environmentId: this.environmentId, id, kind, state, parentId, createdAt: wallClock() };
    await getDatabase().insert(objects).values(values).onConflictDoNothing();
  }

  /** Changes an object only while it has the status `from`, so that of two racing changes one wins. */
  async move<Kind extends keyof States>(
    kind: Kind,
    id: string,
    from: States[Kind]['status'],
    changes: Partial<States[Kind]>,
  ): Promise<void> {
    await getDatabase()
      .update(objects)
      .set({ state: sql`${objects.state} || ${JSON.stringify(changes)}::jsonb` })
      .where(this.where(kind, eq(objects.id, id), sql`${objects.state} ->> 'status' = ${from}`));
  }
}
