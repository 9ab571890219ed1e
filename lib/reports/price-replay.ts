// Rates past usage again under a draft price, through the calculation that billed it.
import { eq, gt, gte, lte, sql } from 'drizzle-orm';
import { z } from 'zod';
import { isAnyOf } from '@/db/any-of';
import { type Customer, customers } from '@/db/schema/customers';
import { type UsageSpan, usageSpans } from '@/db/schema/usage';
import type { RatedSpan } from '@/lib/billing/overage';
import { ratePeriod } from '@/lib/billing/usage-charges';
import { sumDecimals } from '@/lib/core/decimal';
import { invalidRequest } from '@/lib/core/errors';
import { currencyField, instantField, keyField, quantityField } from '@/lib/core/fields';
import { groupBy } from '@/lib/core/group-by';
import { sumAmounts } from '@/lib/core/money';
import { priceSchema } from '@/lib/core/pricing';
import { addMilliseconds, DAY_MS } from '@/lib/core/time';
import { DEFAULT_PRICE_KEY, periodKeyOf, priceKeyFor } from '@/lib/core/usage';
import type { Context } from '@/lib/operation/context';
import { defineOperation } from '@/lib/operation/operation';
import { visible } from '@/lib/operation/rows';
import { catalogView, requireFeature } from '@/lib/usage/entitlements/catalog-view';
import { type Counter, readSpanCounters } from '@/lib/usage/counters';
import { isCounted } from '@/lib/usage/ingest/resolve';
import { toRatedSpan } from '@/lib/usage/spans';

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

function withDraft(span: UsageSpan, { feature, price, included }: ReplayInput): RatedSpan {
  const terms = span.meters[feature];
  const pricing = { price, plan: { key: 'draft', versionId: 'draft' }, taxClass: null };
  return {
    ...toRatedSpan(span),
    meters: terms ? { [feature]: { ...terms, limit: included ?? terms.limit, pricing } } : {},
  };
}

/** The draft is one price, so usage that was priced by a property falls under it too. */
function atOnePrice({ feature, parts }: Counter): Pick<Counter, 'feature' | 'parts'> {
  const merged = Object.entries(parts).map(([key, { units, gauge }]) => [
    key,
    { gauge, units: units && { [DEFAULT_PRICE_KEY]: sumDecimals(Object.values(units)).toString() } },
  ]);
  return { feature, parts: Object.fromEntries(merged) };
}

function billedFor(feature: string, { billed }: UsageSpan): number[] {
  const prefixes = [DEFAULT_PRICE_KEY, priceKeyFor('')].map((priceKey) => feature + priceKey);
  return Object.entries(billed).flatMap(([key, amount]) =>
    prefixes.some((prefix) => key.startsWith(prefix)) ? amount : [],
  );
}

async function compare(
  ctx: Context,
  owners: Pick<Customer, 'id' | 'name'>[],
  input: ReplayInput,
): Promise<Comparison[]> {
  const { endsAt, customerId, subscriptionId, periodNumber, step, meters } = usageSpans;
  const range = [
    gte(endsAt, input.from ?? addMilliseconds(ctx.now, -DEFAULT_DAYS * DAY_MS)),
    input.to && lte(endsAt, input.to),
  ];
  const spans = await ctx.db
    .select()
    .from(usageSpans)
    .where(
      visible(
        ctx,
        usageSpans,
        isAnyOf(
          customerId,
          owners.map(({ id }) => id),
        ),
        ...range,
        sql`${meters} ? ${input.feature}`,
      ),
    )
    .orderBy(subscriptionId, periodNumber, step);
  const drafts = spans.map((span) => ({
    customer: span.customerId,
    stored: span,
    span: withDraft(span, input),
  }));
  const countersOf = groupBy(await readSpanCounters(ctx, drafts), ({ customer }) => customer);
  const draftsOf = groupBy(drafts, ({ customer }) => customer);

  return owners.flatMap(({ id, name }) => {
    const own = draftsOf.get(id);
    if (!own) return [];
    const counters = (countersOf.get(id) ?? []).map(atOnePrice);
    const periods = groupBy(
      own.map(({ span }) => span),
      ({ key }) => periodKeyOf(key),
    );
    const wouldPay = sumAmounts(
      [...periods.values()].flatMap((period) => ratePeriod(period, counters).map(({ amount }) => amount)),
    );
    const billed = sumAmounts(own.flatMap(({ stored }) => billedFor(input.feature, stored)));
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
      const compared = await compare(ctx, owners, input);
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
