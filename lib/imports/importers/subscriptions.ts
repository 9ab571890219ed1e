import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { subscriptions } from '@/db/schema/subscriptions';
import { isBoughtAhead } from '@/lib/billing/terms';
import { type CurrentPlan, requirePlan } from '@/lib/catalog/find';
import { AppError, invalidRequest } from '@/lib/core/errors';
import { amountField, instantField, keyField, quantityField } from '@/lib/core/fields';
import { lockCustomer } from '@/lib/customers/find';
import { customerReference } from '@/lib/customers/schemas';
import { collectionField } from '@/lib/invoices/schemas';
import type { TransactionContext } from '@/lib/operation/context';
import { parseInput } from '@/lib/operation/parse-input';
import { findRow } from '@/lib/operation/rows';
import { choiceFields } from '@/lib/subscriptions/schemas';
import { adoptSubscription } from '../adopt-subscription';
import { CURRENCY_FIELD, CUSTOMER_FIELD, type Importer, oneByOne, type Outcome } from '../importer';
import { fold } from '../table/cells';
import type { Field } from '../table/header';
import type { Row } from '../table/row';

const FIELDS: Field[] = [
  CUSTOMER_FIELD,
  { key: 'plan', label: 'Plan key', required: true, aliases: 'plan id,plan code,tarif' },
  {
    key: 'anchor',
    label: 'Billing anchor',
    type: 'date',
    aliases: 'billing cycle anchor,anchor date,start date,started at,starts at,start,current period start',
  },
  {
    key: 'current_period_end',
    label: 'Next renewal',
    type: 'date',
    aliases: 'period end,next billing date,next invoice date,renewal date,renews at',
  },
  {
    key: 'trial_end',
    label: 'End of trial',
    type: 'date',
    aliases: 'trial ends,trial ends at,trial end date',
  },
  { key: 'quantity', label: 'Quantity', type: 'number', aliases: 'qty,seats,licenses,licences' },
  { key: 'addons', label: 'Add-ons' },
  { key: 'negotiated_amount', label: 'Negotiated price', type: 'number', aliases: 'custom price,own price' },
  CURRENCY_FIELD,
  { key: 'coupon', label: 'Coupon key' },
  { key: 'collection', label: 'Collection', aliases: 'collection method' },
  { key: 'cancel_at_period_end', label: 'Ends at the next renewal' },
  { key: 'status', label: 'Status', aliases: 'state' },
];

const RUNNING = ['active', 'trialing', 'trialling', 'trial', 'intrial', 'pastdue'];
const COLLECTION_WORDS = new Map([
  ['chargeautomatically', 'automatic'],
  ['card', 'automatic'],
  ['sendinvoice', 'invoice'],
  ['manual', 'invoice'],
]);

const itemSchema = z.object({
  customer: customerReference,
  ...choiceFields,
  anchor: instantField,
  current_period_end: instantField.optional(),
  trial_end: instantField.optional(),
  timezone: z.string(),
  quantity: quantityField.optional(),
  negotiated_amount: amountField.optional(),
  currency: z.string().optional(),
  coupon: keyField.optional(),
  collection: collectionField.optional(),
  cancel_at_period_end: z.boolean().optional(),
});

type Item = z.output<typeof itemSchema>;

/** As in "support, storage x3". */
function readAddons(row: Row): unknown {
  const entries = row
    .text('addons')
    ?.split(/[,;\n]/)
    .map((entry) => entry.trim())
    .filter(Boolean);
  return entries?.map((entry) => {
    const [, plan = entry, quantity = '1'] = /^(\S+)\s+[x×*]\s*(\d+)$/i.exec(entry) ?? [];
    return { plan, quantity: Number(quantity) };
  });
}

function read(row: Row): Item {
  const status = row.text('status');
  if (status && !RUNNING.includes(fold(status))) throw row.refusal('status', 'is not a running subscription');
  const [periodEnd, trialEnd] = [row.instant('current_period_end'), row.instant('trial_end')];
  if (status && fold(status).includes('trial') && !trialEnd) throw row.refusal('status', 'needs a trial_end');
  const collection = fold(row.text('collection') ?? '');
  const currency = row.isFilled('negotiated_amount') ? row.currency() : undefined;
  const quantities = Object.entries(row.group('quantity')).map(([feature, cell]) => [
    feature,
    row.quantity(`quantity.${feature}`, cell),
  ]);
  return parseInput(itemSchema, {
    customer: row.text('customer'),
    plan: row.text('plan'),
    anchor: row.instant('anchor') ?? periodEnd ?? trialEnd,
    current_period_end: periodEnd,
    trial_end: trialEnd,
    timezone: row.timezone,
    quantity: row.quantity('quantity'),
    quantities: quantities.length > 0 ? Object.fromEntries(quantities) : undefined,
    addons: readAddons(row),
    negotiated_amount: currency && row.money('negotiated_amount', currency),
    currency: currency ?? row.text('currency')?.toUpperCase(),
    coupon: row.text('coupon'),
    collection: COLLECTION_WORDS.get(collection) ?? (collection || undefined),
    cancel_at_period_end: row.flag('cancel_at_period_end'),
  });
}

function quantitiesOf({ quantity, quantities }: Item, { plan, version }: CurrentPlan): Item['quantities'] {
  const [sold, another] = version.items.filter(isBoughtAhead);
  if (quantity === undefined || (!sold && quantity === '1')) return quantities;
  if (sold && !another) return { [sold.feature]: quantity, ...quantities };
  throw invalidRequest(
    'quantity',
    `${plan.name} sells ${sold ? 'several things' : 'nothing'} by quantity.`,
    sold ? `Use a column for each, such as quantity.${sold.feature}.` : 'Leave quantity empty.',
  );
}

async function saveOne(ctx: TransactionContext, item: Item): Promise<Outcome> {
  const customer = await lockCustomer(ctx, item.customer);
  const offer = await requirePlan(ctx, item.plan);
  const { plan, addons, coupon, collection, negotiated_amount: amount, current_period_end: periodEnd } = item;
  // The label outlives a later change of plan or a cancellation, so running the file again revives nothing.
  const metadata = { imported_plan: plan };
  const theirs = eq(subscriptions.customerId, customer.id);
  if (await findRow(ctx, subscriptions, theirs, sql`${subscriptions.metadata} ->> 'imported_plan' = ${plan}`))
    return 'skipped';

  if (item.currency && item.currency !== offer.version.currency) {
    throw new AppError(
      'currency_mismatch',
      `${offer.plan.name} is priced in ${offer.version.currency}, not ${item.currency}.`,
      { fix: 'Name a plan in that currency.' },
    );
  }
  if (periodEnd && periodEnd <= ctx.now) {
    throw invalidRequest(
      'current_period_end',
      'current_period_end has passed, so it is not known whether the next period was billed.',
      'Export the subscriptions again.',
    );
  }
  const isInTrial = item.trial_end && item.trial_end > ctx.now;
  // A trial that is over moved the renewals from the start date to its own end.
  const anchor = item.trial_end && item.trial_end > item.anchor ? item.trial_end : item.anchor;
  await adoptSubscription(ctx, customer, {
    choice: {
      plan,
      addons,
      coupon,
      collection,
      metadata,
      quantities: quantitiesOf(item, offer),
      negotiated: amount === undefined ? undefined : { amount },
    },
    anchor,
    timezone: item.timezone,
    periodEnd,
    trialEnd: isInTrial ? item.trial_end : undefined,
    cancelAtPeriodEnd: item.cancel_at_period_end,
  });
  return 'created';
}

export const subscriptionImporter: Importer<Item> = {
  fields: FIELDS,
  read,
  identify: ({ customer, plan }) => `customer and plan, "${customer}" and "${plan}"`,
  ...oneByOne(saveOne),
};
