import type Stripe from 'stripe';
import type { NextInvoice } from '@/db/schema/stripe-move';
import { isAppError } from '@/lib/core/errors';
import { sumAmounts } from '@/lib/core/money';
import { toIso } from '@/lib/core/time';
import { fromStripeAmount } from '@/lib/providers/amounts';
import { idOf } from '@/lib/providers/stripe/api';
import { type FullPrice, isMetered, PRICE_EXPANSIONS, withMeter } from './prices';
import { fromEpoch, type ReadStripe } from './reader';

/** All that Stripe says about one subscription. */
export interface TheirSubscription {
  subscription: Stripe.Subscription;
  items: { price: FullPrice; quantity: number }[];
  /** Its own, or else its customer's. */
  discounts: { coupon: Stripe.Coupon; end: number | null }[];
  /** Null where Stripe has no next invoice to show. */
  next: NextInvoice | null;
}

export function periodEndOf({ items }: Stripe.Subscription): Date | null {
  return items.data[0] ? fromEpoch(items.data[0].current_period_end) : null;
}

/** Whether Stripe will bill nothing in advance from `instant` on. */
export function stopsBy(subscription: Stripe.Subscription, instant: Date | null): boolean {
  const periodEnd = periodEndOf(subscription);
  if (!periodEnd || !instant || periodEnd > instant) return false;
  const { cancel_at: cancelAt, cancel_at_period_end: atPeriodEnd, status } = subscription;
  return status === 'canceled' || atPeriodEnd || (cancelAt !== null && fromEpoch(cancelAt) <= instant);
}

function toNextInvoice(
  preview: Stripe.Invoice,
  { subscription, items }: Omit<TheirSubscription, 'discounts' | 'next'>,
): NextInvoice {
  const amountOf = (amount: number): number => fromStripeAmount(amount, preview.currency);
  const sumOf = (parts: { amount: number }[] | null): number =>
    sumAmounts((parts ?? []).map(({ amount }) => amountOf(amount)));
  const lines = preview.lines.data.map((line) => {
    const price = items.find((item) => item.price.id === idOf(line.pricing?.price_details?.price))?.price;
    const isRenewal =
      price && !isMetered(price) && line.parent?.subscription_item_details?.proration === false;
    return {
      price: isRenewal ? price.id : null,
      description: line.description ?? 'A line',
      amount: amountOf(line.amount),
    };
  });
  return {
    date: toIso(periodEndOf(subscription)),
    lines: preview.lines.has_more ? null : lines,
    subtotal: amountOf(preview.subtotal),
    discount: sumOf(preview.total_discount_amounts),
    tax: sumOf(preview.total_taxes),
    total: amountOf(preview.total),
  };
}

async function readDiscounts(
  read: ReadStripe,
  subscription: Stripe.Subscription,
): Promise<TheirSubscription['discounts']> {
  const own = subscription.discounts as Stripe.Discount[];
  if (own.length > 0) return own.map(({ source, end }) => ({ coupon: source.coupon as Stripe.Coupon, end }));
  const { id, discount: held } = subscription.customer as Stripe.Customer;
  if (!held) return [];
  const customer = await read((stripe) =>
    stripe.customers.retrieve(id, { expand: ['discount.source.coupon.applies_to'] }),
  );
  const discount = customer.deleted ? null : customer.discount;
  return discount ? [{ coupon: discount.source.coupon as Stripe.Coupon, end: discount.end }] : [];
}

async function readPreview(read: ReadStripe, id: string): Promise<Stripe.Invoice | null> {
  try {
    return await read((stripe) => stripe.invoices.createPreview({ subscription: id }));
  } catch (error) {
    if (isAppError(error) && error.code === 'invalid_request' && error.param === null) return null;
    throw error;
  }
}

/** `prices` holds those already read, which many subscriptions share. */
export async function readSubscription(
  read: ReadStripe,
  id: string,
  prices = new Map<string, FullPrice>(),
): Promise<TheirSubscription> {
  const expand = ['customer', 'discounts.source.coupon.applies_to'];
  const subscription = await read((stripe) => stripe.subscriptions.retrieve(id, { expand }));
  const items: TheirSubscription['items'] = [];
  for (const {
    price: { id: priceId },
    quantity = 1,
  } of subscription.items.data) {
    const price =
      prices.get(priceId) ??
      (await withMeter(
        read,
        await read((stripe) => stripe.prices.retrieve(priceId, { expand: PRICE_EXPANSIONS })),
      ));
    prices.set(priceId, price);
    items.push({ price, quantity });
  }
  const discounts = await readDiscounts(read, subscription);
  const preview = stopsBy(subscription, periodEndOf(subscription)) ? null : await readPreview(read, id);
  return { subscription, items, discounts, next: preview && toNextInvoice(preview, { subscription, items }) };
}
