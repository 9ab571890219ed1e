// Rates past usage again under a draft price, through the calculation that billed it.
import { eq, gt, gte, lte } from 'drizzle-orm';
import { z } from 'zod';
import { isAnyOf } from '@/db/any-of';
import { type Customer, customers } from '@/db/schema/customers';
import { type SubscriptionPeriod, subscriptionPeriods, subscriptions } from '@/db/schema/subscriptions';
import { totalOf } from '@/lib/billing/entries';
import { meterIn, openingTerms } from '@/lib/billing/facts';
import { DEFAULT_PRICE_KEY, priceKeyFor } from '@/lib/billing/segments';
import { invalidRequest } from '@/lib/core/errors';
import { currencyField, instantField, keyField, quantityField } from '@/lib/core/fields';
import { groupBy } from '@/lib/core/group-by';
import { sumAmounts } from '@/lib/core/money';
import { priceSchema } from '@/lib/core/pricing';
import { addMilliseconds, DAY_MS } from '@/lib/core/time';
import type { Context } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { findRows, visible } from '@/lib/operation/rows';
import { type Counter, meteredPeriod, readPeriodCounters } from '@/lib/usage/counters';
import { catalogView, requireFeature } from '@/lib/usage/entitlements/catalog-view';
import { spentIn } from '@/lib/usage/ingest/period-spend';
import { isCounted } from '@/lib/usage/ingest/resolve';

const CUSTOMERS_AT_ONCE = 500;
const MAX_SHOWN = 100;
const DEFAULT_DAYS = 90;

const replayInput = z.strictObject({
  feature: keyField,
  currency: currencyField,
  price: priceSchema,
  included: quantityField.optional().describe('In place of the allowance that each customer had.'),
  from: instantField.optional().describe('Periods that ended since then. By default, 90 days ago.'),
  to: instantField.optional(),
});

type ReplayInput = z.output<typeof replayInput>;

const comparisonFields = { billed: z.int(), would_pay: z.int(), difference: z.int() };
const customerSchema = z.object({ customer: z.string(), customer_name: z.string(), ...comparisonFields });

type Comparison = z.output<typeof customerSchema>;

/** The draft is one price, so usage that was priced by a property falls under it too. */
function withDraft(
  period: SubscriptionPeriod,
  { feature, price, included }: ReplayInput,
): SubscriptionPeriod {
  const pricing = { price, plan: { key: 'draft', versionId: 'draft', name: 'Draft', taxClass: null } };
  const terms = period.facts.terms.map((dated) => {
    const meter = meterIn(dated, feature);
    return { ...dated, meters: meter ? { [feature]: { ...meter, pricing } } : {} };
  });
  const { gaugeLimits } = period.facts;
  const limit = included ?? meterIn(openingTerms(period.facts), feature)?.limit ?? null;
  const limits = included === undefined ? { [feature]: limit, ...gaugeLimits } : { [feature]: limit };
  return { ...period, facts: { ...period.facts, terms, gaugeLimits: limits, inherited: undefined } };
}

function underDraft(counter: Counter, { included }: ReplayInput): Counter {
  const segments = Object.entries(counter.segments).map(([key, segment]) => [
    key,
    { ...segment, priced: true, limit: included ?? segment.limit },
  ]);
  return { ...counter, segments: Object.fromEntries(segments) };
}

function billedFor(feature: string, { entries }: SubscriptionPeriod): number {
  const prefixes = [DEFAULT_PRICE_KEY, priceKeyFor('')].map((priceKey) => `usage:${feature}${priceKey}`);
  return totalOf(entries.filter(({ charge }) => prefixes.some((prefix) => charge.startsWith(prefix)))).amount;
}

async function compareCustomers(
  ctx: Context,
  owners: Pick<Customer, 'id' | 'name'>[],
  input: ReplayInput,
): Promise<Comparison[]> {
  const { closedAt, subscriptionId } = subscriptionPeriods;
  const theirs = await findRows(
    ctx,
    subscriptions,
    isAnyOf(
      subscriptions.customerId,
      owners.map(({ id }) => id),
    ),
  );
  const closed = await findRows(
    ctx,
    subscriptionPeriods,
    isAnyOf(
      subscriptionId,
      theirs.map(({ id }) => id),
    ),
    gte(closedAt, input.from ?? addMilliseconds(ctx.now, -DEFAULT_DAYS * DAY_MS)),
    input.to && lte(closedAt, input.to),
  );
  const drafts = closed
    .filter(({ facts }) => facts.terms.some((terms) => meterIn(terms, input.feature)))
    .map((period) => withDraft(period, input));
  const countersOf = groupBy(await readPeriodCounters(ctx, drafts), ({ customer }) => customer);
  const draftsOf = groupBy(drafts, ({ customerId }) => customerId);

  return owners.flatMap(({ id, name }) => {
    const own = draftsOf.get(id);
    if (!own) return [];
    const counters = (countersOf.get(id) ?? []).map((counter) => underDraft(counter, input));
    const wouldPay = sumAmounts(own.map((period) => spentIn(meteredPeriod(period, counters), [])));
    const billed = sumAmounts(own.map((period) => billedFor(input.feature, period)));
    return [
      { customer: id, customer_name: name, billed, would_pay: wouldPay, difference: wouldPay - billed },
    ];
  });
}

export const replayPrice = defineOperation({
  name: 'prices.replay',
  summary: 'Show who would have paid more or less for past usage under a draft price',
  kind: 'read',
  method: 'POST',
  path: '/prices/replay',
  permission: 'reports:read',
  input: replayInput,
  output: z.object({
    currency: z.string(),
    ...comparisonFields,
    customers_paying_more: z.int(),
    customers_paying_less: z.int(),
    customers_unchanged: z.int(),
    data: z
      .array(customerSchema)
      .describe(
        'The 100 largest differences. All amounts are before discounts and tax, and the draft ignores spend caps.',
      ),
  }),
  async run(ctx, input) {
    if (!isCounted(requireFeature(await catalogView(ctx), input.feature)))
      throw invalidRequest('feature', `${input.feature} has no usage to replay.`);
    const totals = {
      billed: 0,
      would_pay: 0,
      difference: 0,
      customers_paying_more: 0,
      customers_paying_less: 0,
      customers_unchanged: 0,
    };
    let largest: Comparison[] = [];
    for (let after: string | undefined = ''; after !== undefined;) {
      const owners: Pick<Customer, 'id' | 'name'>[] = await ctx.db
        .select({ id: customers.id, name: customers.name })
        .from(customers)
        .where(visible(ctx, customers, eq(customers.currency, input.currency), gt(customers.id, after)))
        .orderBy(customers.id)
        .limit(CUSTOMERS_AT_ONCE);
      const compared = await compareCustomers(ctx, owners, input);
      for (const field of ['billed', 'would_pay', 'difference'] as const)
        totals[field] = sumAmounts([totals[field], ...compared.map((one) => one[field])]);
      totals.customers_paying_more += compared.filter(({ difference }) => difference > 0).length;
      totals.customers_paying_less += compared.filter(({ difference }) => difference < 0).length;
      totals.customers_unchanged += compared.filter(({ difference }) => difference === 0).length;
      largest = [...largest, ...compared]
        .sort((first, second) => Math.abs(second.difference) - Math.abs(first.difference))
        .slice(0, MAX_SHOWN);
      after = owners[CUSTOMERS_AT_ONCE - 1]?.id;
    }
    return { currency: input.currency, ...totals, data: largest };
  },
});
