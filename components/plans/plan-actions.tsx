import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { ButtonLink } from '@/components/ui/button';
import { Menu, MenuItem } from '@/components/ui/menu';
import { Can } from '@/components/ui/operation-provider';
import type { archivePlan, restorePlan } from '@/lib/catalog/plan-operations';
import type { PlanView } from '@/lib/catalog/plan-schemas';

export function PlanActions({ plan }: { plan: PlanView }): ReactNode {
  const input = { plan: plan.key };
  return (
    <Can permission="catalog:write">
      <ButtonLink href={`/plans/${plan.id}/edit`}>Edit</ButtonLink>
      <Menu>
        <MenuItem href={`/plans/new?from=${plan.id}`}>Duplicate</MenuItem>
        {plan.archived_at ? (
          <ActionButton<typeof restorePlan> operation="plans.restore" input={input} success="Plan restored">
            Restore
          </ActionButton>
        ) : (
          <ActionButton<typeof archivePlan>
            operation="plans.archive"
            input={input}
            success="Plan archived"
            destructive
            confirm={{
              title: `Archive ${plan.name}?`,
              description: 'No one new can choose it. Its subscribers stay on it and go on renewing.',
              submitLabel: 'Archive',
            }}
          >
            Archive
          </ActionButton>
        )}
      </Menu>
    </Can>
  );
}
