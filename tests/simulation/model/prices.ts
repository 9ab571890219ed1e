import { ceiling, exact, HUNDRED, least, most, ONE, sum } from './arithmetic';

const tierCost = (tier, units) => units * exact(tier.unit_amount) + exact(tier.flat_amount ?? 0);
const topOf = (tier, units) => (tier.up_to === null ? units : BigInt(tier.up_to));

const MODELS = {
  per_unit: (price, units) => units * exact(price.unit_amount),
  package: (price, units) => ceiling(units, BigInt(price.size)) * exact(price.amount),
  percentage: (price, units) => (units * ONE * exact(price.percent)) / HUNDRED,
  volume: ({ tiers }, units) =>
    tierCost(
      tiers.find((tier) => units <= topOf(tier, units)),
      units,
    ),
  graduated: ({ tiers }, units) =>
    sum(
      tiers.map((tier, index) => {
        const inside = least(units, topOf(tier, units)) - BigInt(tiers[index - 1]?.up_to ?? 0);
        return inside > 0n ? tierCost(tier, inside) : 0n;
      }),
    ),
};

/** What a quantity costs beyond what is included, unrounded, in parts of `ONE`. */
export function cost(price, quantity, included) {
  const units = BigInt(quantity) - BigInt(included);
  const listed = units > 0n ? MODELS[price.model](price, units) : 0n;
  const floored = most(listed, exact(price.minimum_amount ?? 0));
  return price.maximum_amount ? least(floored, exact(price.maximum_amount)) : floored;
}
