import { inArray } from 'drizzle-orm';
import { type Feature, features } from '@/db/schema/catalog';
import { invalidRequest, notFound } from '@/lib/core/errors';
import type { PlanItem } from '@/lib/core/pricing';
import type { Context } from '@/lib/operation/context';
import { findRows } from '@/lib/operation/rows';

/** The field at fault, what is wrong with it, and what to do. */
type Problem = [field: keyof PlanItem, message: string, fix: string];

function quantityFieldInUse(item: PlanItem): keyof PlanItem | undefined {
  if (item.included !== '0') return 'included';
  if (item.overage !== 'block') return 'overage';
  return (['price', 'price_by', 'per', 'rollover'] as const).find((field) => item[field] !== undefined);
}

function typeProblem(item: PlanItem, { name, type }: Feature): Problem | undefined {
  const isKind = `${name} is a ${type} feature`;
  if (type === 'value' && item.value === undefined)
    return ['value', `${isKind}, and needs a value.`, 'Give a number or text.'];
  if (type !== 'value' && item.value !== undefined) {
    const instead = type === 'boolean' ? 'enabled' : 'included';
    return ['value', `${isKind}, and takes no value.`, `Use ${instead} instead.`];
  }
  if (type !== 'boolean' && !item.enabled)
    return ['enabled', `${isKind}, which cannot be switched off.`, 'Leave the item out instead.'];
  if (type !== 'metered' && item.reset !== 'period')
    return ['reset', `${isKind}, which never resets.`, 'Leave reset out.'];
  const field = type === 'boolean' || type === 'value' ? quantityFieldInUse(item) : undefined;
  return field && [field, `${isKind}, which has no quantity to limit or price.`, `Leave ${field} out.`];
}

function overageProblem({ overage, price, included }: PlanItem, feature: Feature): Problem | undefined {
  const { name } = feature;
  if (overage === 'allow' && price)
    return [
      'price',
      `${name} has a price, but is free beyond its allowance.`,
      'Set overage to "charge", or remove the price.',
    ];
  if (overage === 'charge' && !price)
    return [
      'price',
      `${name} is charged beyond its allowance, but has no price.`,
      'Give a price, or set overage to "allow".',
    ];
  if (included === 'unlimited' && price)
    return [
      'price',
      `${name} is unlimited, so its price would never apply.`,
      'Set how many are included, or remove the price.',
    ];
  if (feature.type === 'entity' && included.includes('.'))
    return ['included', `${name} is counted in whole numbers.`, 'Include a whole number.'];
  if (feature.drawsFrom) {
    const pool = feature.drawsFrom.feature;
    return [
      'feature',
      `${name} draws from "${pool}", and has no allowance of its own.`,
      `Put "${pool}" on the plan instead.`,
    ];
  }
  return undefined;
}

function perProblem(item: PlanItem, feature: Feature, known: Map<string, Feature>): Problem | undefined {
  if (item.per === undefined) return undefined;
  if (feature.type === 'entity')
    return ['per', `${feature.name} cannot be given per holder.`, 'Use per on a metered or gauge feature.'];
  if (known.get(item.per)?.type !== 'entity')
    return ['per', `"${item.per}" is not an entity feature.`, 'Name a feature such as seats.'];
  return undefined;
}

function addsUp({ aggregation }: Feature): boolean {
  return aggregation === 'sum' || aggregation === 'count';
}

function rolloverProblem(item: PlanItem, feature: Feature): Problem | undefined {
  if (!item.rollover) return undefined;
  const fix = 'Leave rollover out.';
  if (!addsUp(feature)) return ['rollover', 'Only a feature metered by sum or count can roll over.', fix];
  if (item.included === 'unlimited')
    return ['rollover', 'An unlimited allowance leaves nothing to roll over.', fix];
  if (item.per) return ['rollover', 'An allowance for each holder cannot roll over.', fix];
  if (item.reset === 'never') return ['rollover', 'An allowance that never resets cannot roll over.', fix];
  return undefined;
}

function priceByProblem(item: PlanItem, feature: Feature): Problem | undefined {
  if (!item.price_by) return undefined;
  if (!addsUp(feature))
    return [
      'price_by',
      'Only a feature metered by sum or count can be priced by a property.',
      'Leave price_by out.',
    ];
  if (item.overage !== 'charge')
    return [
      'price_by',
      'Prices by property apply only to usage that is charged.',
      'Set overage to "charge".',
    ];
  return undefined;
}

/** Refuses items that do not suit their features. `param` is where they are in the request. */
export async function checkItems(ctx: Context, items: PlanItem[], param = 'items'): Promise<void> {
  if (items.length === 0) return;
  const keys = items.flatMap(({ feature, per }) => (per ? [feature, per] : [feature]));
  const rows = await findRows(ctx, features, inArray(features.key, keys));
  const known = new Map(rows.map((feature) => [feature.key, feature]));

  for (const [index, item] of items.entries()) {
    const place = `${param}.${index}`;
    const feature = known.get(item.feature);
    if (!feature) throw notFound('feature', item.feature, `${place}.feature`);
    if (feature.archivedAt)
      throw invalidRequest(
        `${place}.feature`,
        `${feature.name} is archived.`,
        'Restore it, or leave it out.',
      );
    if (items.findIndex((other) => other.feature === item.feature) < index) {
      throw invalidRequest(`${place}.feature`, `${feature.name} is on the plan twice.`, 'Keep one of them.');
    }
    const problem =
      typeProblem(item, feature) ??
      overageProblem(item, feature) ??
      perProblem(item, feature, known) ??
      rolloverProblem(item, feature) ??
      priceByProblem(item, feature);
    if (problem) {
      const [field, message, fix] = problem;
      throw invalidRequest(`${place}.${field}`, message, fix);
    }
  }
}
