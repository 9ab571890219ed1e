// A Stripe price fits anywhere in a subscription, whereas a plan is a base plan or an add-on, with a flat fee or a
// price by quantity. So one price can become a few plans, each made when it is first needed.
import { eq } from 'drizzle-orm';
import type Stripe from 'stripe';
import { features, plans } from '@/db/schema/catalog';
import { featureInput } from '@/lib/catalog/feature-schemas';
import { planInput } from '@/lib/catalog/plan-schemas';
import { createProduct } from '@/lib/catalog/product-operations';
import { insertFeature } from '@/lib/catalog/save-feature';
import { insertPlan } from '@/lib/catalog/save-plan';
import { Decimal } from '@/lib/core/decimal';
import type { TransactionContext } from '@/lib/operation/context';
import { parseInput } from '@/lib/operation/parse-input';
import { findRow } from '@/lib/operation/rows';
import { fromStripeAmount } from '@/lib/providers/amounts';
import { cannotRepresent, copyObject, isCopied, noteOutcome } from './outcomes';
import type { ReadStripe } from './reader';

export interface FullPrice extends Omit<Stripe.Price, 'product'> {
  product: Stripe.Product;
  meter: Stripe.Billing.Meter | null;
}

export interface PlanShape {
  kind: 'base' | 'addon';
  byQuantity: boolean;
  /** For a customer's second subscription, which cannot share the usual plan group with their first. */
  apart: boolean;
}

export const PRICE_EXPANSIONS = ['product', 'tiers', 'currency_options'];

export async function withMeter(read: ReadStripe, price: Stripe.Price): Promise<FullPrice> {
  const meterId = price.recurring?.meter;
  const meter = meterId ? await read((stripe) => stripe.billing.meters.retrieve(meterId)) : null;
  return { ...price, product: price.product as Stripe.Product, meter };
}

export const isMetered = (price: FullPrice): boolean => price.recurring?.usage_type === 'metered';

/** Whether one of it costs a whole amount, which a plan's fee can hold. */
export function isFlat(price: FullPrice): boolean {
  return (
    price.billing_scheme === 'per_unit' &&
    !price.transform_quantity &&
    price.unit_amount !== null &&
    !isMetered(price)
  );
}

/** Its quantity or its usage is counted under this key. */
export const featureKeyOf = (price: FullPrice): string => price.meter?.event_name ?? price.product.id;

/** In our minor units, which for a few currencies are not Stripe's. It may have a fraction. */
function toMinor(amount: { toString(): string } | null, currency: string): string {
  return Decimal(amount?.toString() ?? 0)
    .times(fromStripeAmount(100, currency))
    .div(100)
    .toString();
}

function wholeMinor(amount: { toString(): string } | null, currency: string): number {
  const minor = toMinor(amount, currency);
  if (minor.includes('.'))
    throw cannotRepresent('It has a fixed amount with a fraction of the smallest unit.');
  return Number(minor);
}

function toPrice({ currency, tiers, transform_quantity: packages, ...price }: FullPrice): unknown {
  if (price.billing_scheme === 'tiered') {
    const ours = tiers?.map((tier) => ({
      up_to: tier.up_to,
      unit_amount: toMinor(tier.unit_amount_decimal ?? tier.unit_amount, currency),
      flat_amount: wholeMinor(tier.flat_amount_decimal ?? tier.flat_amount, currency),
    }));
    return { model: price.tiers_mode, tiers: ours, charge_first_tier_at_zero: true };
  }
  const amount = price.unit_amount_decimal ?? price.unit_amount;
  if (!packages) return { model: 'per_unit', unit_amount: toMinor(amount, currency) };
  if (packages.round !== 'up') throw cannotRepresent('It rounds packages down, and packages here round up.');
  return { model: 'package', size: packages.divide_by, amount: wholeMinor(amount, currency) };
}

async function pricedItem(ctx: TransactionContext, price: FullPrice): Promise<unknown> {
  const { meter, product } = price;
  if (isMetered(price) && !meter) throw cannotRepresent('It is metered, but has no meter.');
  const key = featureKeyOf(price);
  const feature = meter
    ? { key, name: meter.display_name, type: 'metered', aggregation: meter.default_aggregation.formula }
    : { key, name: product.name, type: 'gauge' };
  if (!(await findRow(ctx, features, eq(features.key, key))))
    await insertFeature(ctx, parseInput(featureInput, feature));
  return { feature: key, overage: meter ? 'charge' : 'block', price: toPrice(price) };
}

/** The key of the plan for a price in this shape. */
export async function ensurePlan(
  ctx: TransactionContext,
  price: FullPrice,
  shape: PlanShape,
): Promise<string> {
  const { id, product, currency, recurring } = price;
  const hasFee = isFlat(price) && !shape.byQuantity;
  const variations = [
    shape.kind === 'addon' && 'addon',
    isFlat(price) && shape.byQuantity && 'units',
    shape.apart && 'apart',
  ];
  const key = [id, ...variations.filter(Boolean)].join('.');
  if (await findRow(ctx, plans, eq(plans.key, key))) return key;

  const input = parseInput(planInput, {
    key,
    name: product.name,
    description: product.description,
    product: product.name,
    kind: shape.kind,
    group: shape.apart ? product.id : undefined,
    // What goes on the pricing page is the operator's choice.
    public: false,
    currency: currency.toUpperCase(),
    interval: recurring?.interval,
    interval_count: recurring?.interval_count,
    amount: hasFee ? wholeMinor(price.unit_amount, currency) : 0,
    items: hasFee ? [] : [await pricedItem(ctx, price)],
    metadata: { stripe_price: id, stripe_product: product.id },
  });
  await insertPlan(ctx, input);
  return key;
}

/** A base plan with nothing on it, for a subscription whose every price is metered. */
export function ensureEmptyPlan(ctx: TransactionContext, price: FullPrice, apart: boolean): Promise<string> {
  const recurring = price.recurring && { ...price.recurring, usage_type: 'licensed' };
  const free = {
    ...price,
    id: `${price.id}.base`,
    recurring,
    billing_scheme: 'per_unit',
    transform_quantity: null,
    unit_amount: 0,
  };
  return ensurePlan(ctx, free, { kind: 'base', byQuantity: false, apart });
}

async function copyOneTimePrice(ctx: TransactionContext, price: FullPrice): Promise<void> {
  if (price.billing_scheme !== 'per_unit' || price.transform_quantity)
    throw cannotRepresent('It is a one-time price for packages.');
  const input = parseInput(createProduct.input, {
    name: price.product.name,
    description: price.product.description,
    currency: price.currency.toUpperCase(),
    unit_amount: toMinor(price.unit_amount_decimal ?? price.unit_amount, price.currency),
    metadata: { stripe_price: price.id },
  });
  await createProduct.run(ctx, input);
}

export async function copyPrice(outer: TransactionContext, price: FullPrice): Promise<void> {
  if (await isCopied(outer, price.id)) return;
  await copyObject(outer, 'price', price.id, async (ctx) => {
    if (price.custom_unit_amount) throw cannotRepresent('The buyer chooses its amount.');
    if (price.recurring)
      await ensurePlan(ctx, price, {
        kind: isMetered(price) ? 'addon' : 'base',
        byQuantity: false,
        apart: false,
      });
    else await copyOneTimePrice(ctx, price);
    await noteOutcome(ctx, { type: 'product', stripeId: price.product.id, copied: true, problem: null });

    const others = Object.keys(price.currency_options ?? {}).filter((code) => code !== price.currency);
    return [
      others.length > 0 && `Its amounts in ${others.join(', ').toUpperCase()} were left out.`,
      price.tax_behavior === 'inclusive' && 'It includes tax. Here, the tax rate says whether prices do.',
    ];
  });
}

/** A product is copied along with its prices, so any that is still missing has none that could be. */
export async function noteProduct(ctx: TransactionContext, { id, name }: Stripe.Product): Promise<void> {
  if (await isCopied(ctx, id)) return;
  await noteOutcome(ctx, {
    type: 'product',
    stripeId: id,
    copied: false,
    problem: `${name} has no active price that could be copied.`,
  });
}
