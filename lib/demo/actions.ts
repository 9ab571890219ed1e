// What a customer or the operator can do on a day of the demo.
import { finalizeInvoice } from '@/lib/collection/invoice-operations';
import { createPaymentMethod } from '@/lib/collection/method-operations';
import { recordPayment } from '@/lib/collection/payment-operations';
import { refundPayment } from '@/lib/collection/refund-operations';
import { cancel, change, createSubscription } from '@/lib/collection/subscription-operations';
import { createCustomer } from '@/lib/customers/operations';
import { createInvoice } from '@/lib/invoices/draft-operations';
import { listInvoices } from '@/lib/invoices/read-operations';
import type { Page } from '@/lib/operation/list';
import type { InputOf } from '@/lib/operation/operation';
import { listPayments } from '@/lib/payments/operations';
import { createEntity } from '@/lib/subscriptions/entity-operations';
import { listSubscriptions } from '@/lib/subscriptions/read-operations';
import { reportUsage } from '@/lib/usage/ingest/track-operations';
import { CAST_LIST, type CastId, type DemoCustomer } from './cast';
import { WORKSHOP } from './company';
import type { Step } from './step';

type Action = Step['play'];

const SEAT_HOLDERS = ['Founder', 'Designer', 'Engineer'];
// Repeats, so that usage wavers without chance and every demo comes out the same.
const BUSYNESS_PERCENT = [100, 118, 87, 131, 95, 72, 109];

function newestId({ data: [newest] }: Page<{ id: string }>): string {
  if (!newest) throw new Error('Something that the demo made earlier is missing.');
  return newest.id;
}

export function saveCard(customer: CastId, token: 'succeeds' | 'declines'): Action {
  return (run) => run(createPaymentMethod, { customer, provider: 'sandbox', token });
}

export function signUp(
  customer: CastId,
  { name, plan, seats, country = 'US', coupon, paysByInvoice }: DemoCustomer,
): Action {
  return async (run) => {
    const address = { line1: '1 Example Street', city: 'Sampleton', country };
    await run(createCustomer, {
      external_id: customer,
      name,
      email: `billing@${customer}.example`,
      address,
      locale: country === 'DE' ? 'de' : 'en',
    });
    if (!paysByInvoice) await saveCard(customer, 'succeeds')(run);
    await run(createSubscription, {
      customer,
      plan,
      coupon,
      quantities: seats ? { seats } : undefined,
      collection: paysByInvoice ? 'invoice' : 'automatic',
    });
    for (const holder of SEAT_HOLDERS) {
      const id = holder.toLowerCase();
      await run(createEntity, {
        customer,
        feature: 'seats',
        id,
        name: holder,
        email: `${id}@${customer}.example`,
      });
    }
  };
}

export function changeTo(customer: CastId, changes: Omit<InputOf<typeof change>, 'id'>): Action {
  return async (run) => run(change, { ...changes, id: newestId(await run(listSubscriptions, { customer })) });
}

export function leave(customer: CastId, reason: string): Action {
  return async (run) => run(cancel, { reason, id: newestId(await run(listSubscriptions, { customer })) });
}

export function refund(customer: CastId, reason: string, amount?: number): Action {
  return async (run) =>
    run(refundPayment, {
      reason,
      amount,
      id: newestId(await run(listPayments, { customer, status: 'succeeded' })),
    });
}

export function invoiceWorkshops(customer: CastId, quantity: number, state: 'draft' | 'open'): Action {
  return async (run) => {
    const { name: description, currency, unit_amount } = WORKSHOP;
    const { id } = await run(createInvoice, {
      customer,
      currency,
      lines: [{ description, quantity, unit_amount }],
    });
    if (state === 'open') await run(finalizeInvoice, { id });
  };
}

export function payByTransfer(customer: CastId): Action {
  return async (run) => {
    const [owed] = (await run(listInvoices, { customer })).data;
    if (owed?.status !== 'open') return;
    await run(recordPayment, {
      invoice: owed.id,
      provider: 'manual',
      amount: owed.amount_due,
      note: 'Bank transfer',
    });
  };
}

/** Reports what everyone has used in the days up to `day`. */
export function reportUse(day: number, days: number): Action {
  const users = CAST_LIST.filter(([, { joins, quiets = Infinity }]) => joins < day && day < quiets);
  const events = users.flatMap(([customer, { joins, dailyCalls }], place) => {
    const busyness = BUSYNESS_PERCENT[(day + place) % BUSYNESS_PERCENT.length] ?? 100;
    const value = Math.round((dailyCalls * Math.min(days, day - joins) * busyness) / 100);
    const calls = { customer, feature: 'api_calls', id: `calls-${day}`, value };
    const startsProject = (day + place) % 9 === 0;
    return startsProject
      ? [calls, { customer, feature: 'projects', id: `project-${day}`, value: 1 }]
      : [calls];
  });
  return async (run) => {
    const [refused] = (await run(reportUsage, { events })).rejected;
    if (refused) throw new Error(refused.message);
  };
}
