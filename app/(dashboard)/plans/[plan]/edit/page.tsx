import type { ReactNode } from 'react';
import { PlanEditor } from '@/components/plans/editor/plan-editor';
import { loadEveryFeature, loadPlan } from '@/components/plans/load-catalog';
import { Page } from '@/components/ui/page';
import { requireAccess } from '@/lib/api/query';

export const metadata = { title: 'Edit plan' };

export default async function EditPlanPage({
  params,
}: {
  params: Promise<{ plan: string }>;
}): Promise<ReactNode> {
  await requireAccess('catalog:write');
  const [plan, features] = await Promise.all([loadPlan((await params).plan), loadEveryFeature()]);
  return (
    <Page
      title={`Edit ${plan.name}`}
      description={`A new price or features make version ${plan.version + 1}. Those who have subscribed keep theirs.`}
      back={{ href: `/plans/${plan.id}`, label: plan.name }}
    >
      <PlanEditor plan={plan} features={features} />
    </Page>
  );
}
