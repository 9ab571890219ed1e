import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { Card } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { countOf } from '@/components/ui/humanize';
import { Link } from '@/components/ui/link';
import { Progress } from '@/components/ui/progress';
import { RefreshEvery } from '@/components/ui/refresh-every';
import type { PlanMigrationView } from '@/lib/subscriptions/plan-migration';

export function MigrationProgress({ migration }: { migration: PlanMigrationView }): ReactNode {
  const { moved, skipped, skips, total, to_version } = migration;
  if (migration.status === 'running') {
    return (
      <Card className="flex flex-col gap-2">
        <RefreshEvery seconds={2} />
        <p>
          Moving to version {to_version}: {moved + skipped} of {total}. You can leave this page.
        </p>
        <Progress label="Subscribers dealt with" value={moved + skipped} max={total} />
      </Card>
    );
  }
  const outcome =
    migration.timing === 'now' ? `moved to version ${to_version}` : `set to renew on version ${to_version}`;
  return (
    <Alert tone={skipped > 0 ? 'warning' : 'success'}>
      <DateTime value={migration.finished_at} />: {countOf(moved, 'subscriber')} {outcome}.
      {skipped > 0 && (
        <details>
          <summary className="w-fit">{skipped} skipped</summary>
          <ul>
            {skips.map(({ subscription, reason }) => (
              <li key={subscription}>
                <Link className="link" href={`/subscriptions/${subscription}`} prefetch={false}>
                  {reason}
                </Link>
              </li>
            ))}
          </ul>
        </details>
      )}
    </Alert>
  );
}
