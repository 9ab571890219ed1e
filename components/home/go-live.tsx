import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { can, query } from '@/lib/api/query';
import { requireMember } from '@/lib/auth/session';
import { getDemo } from '@/lib/demo/operations';
import { execute } from '@/lib/operation/execute';
import { getChecklist } from '@/lib/reports/checklist';

export interface GoLiveProps {
  switchEnvironment: (id: string) => Promise<void>;
}

/** Follows a sandbox's checklist, until the live environment has been paid too. */
export async function GoLive({ switchEnvironment }: GoLiveProps): Promise<ReactNode> {
  if (!(await can('settings:write')) || (await query(getDemo, {})).status !== 'none') return null;
  const { organization } = await requireMember();
  const { caller: live } = await requireMember(organization.id);
  if ((await execute(getChecklist, live, {})).paid) return null;
  return (
    <Alert
      tone="success"
      title="Your test payment worked"
      action={
        <form action={switchEnvironment.bind(null, live.environment.id)}>
          <Button type="submit">Set up live</Button>
        </form>
      }
    >
      The same steps in the live environment lead to a real one.
    </Alert>
  );
}
