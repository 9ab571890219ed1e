import { cache } from 'react';
import { query } from '@/lib/api/query';
import { listFeatures } from '@/lib/catalog/feature-operations';
import type { FeatureView } from '@/lib/catalog/feature-schemas';
import { getPlan, listPlans } from '@/lib/catalog/plan-operations';
import type { PlanView } from '@/lib/catalog/plan-schemas';
import type { Page } from '@/lib/operation/list';

async function everyPage<Row>(
  load: (paging: { limit: number; order: 'asc'; cursor?: string }) => Promise<Page<Row>>,
): Promise<Row[]> {
  const rows: Row[] = [];
  let cursor: string | undefined;
  do {
    const page = await load({ limit: 100, order: 'asc', cursor });
    rows.push(...page.data);
    cursor = page.next_cursor ?? undefined;
  } while (cursor);
  return rows;
}

export const loadPlan = cache((plan: string) => query(getPlan, { plan }));

export function loadPlans(): Promise<PlanView[]> {
  return everyPage((paging) => query(listPlans, paging));
}

export function loadFeatures(archived = false): Promise<FeatureView[]> {
  return everyPage((paging) => query(listFeatures, { ...paging, archived }));
}

/** An archived plan or an old version may still name an archived feature. */
export async function loadEveryFeature(): Promise<FeatureView[]> {
  return (await Promise.all([loadFeatures(), loadFeatures(true)])).flat();
}
