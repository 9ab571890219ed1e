import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { countOf } from '@/components/ui/humanize';
import { Stat, StatGroup } from '@/components/ui/stat';
import type { Backlog as Figures } from '@/lib/worker/backlog';

function describeLag(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  if (minutes === 0) return 'On time';
  if (minutes < 120) return `${countOf(minutes, 'minute')} late`;
  const hours = Math.floor(minutes / 60);
  return `${hours < 48 ? countOf(hours, 'hour') : countOf(Math.floor(hours / 24), 'day')} late`;
}

export function Backlog({ backlog }: { backlog: Figures }): ReactNode {
  return (
    <>
      {backlog.workers === 0 && (
        <Alert tone="danger" title="No worker is running">
          Renewals, e-mails and webhooks wait until one is. Run <code>billwright worker</code> beside this
          server.
        </Alert>
      )}
      <StatGroup>
        <Stat
          label="Billing"
          value={describeLag(backlog.billing_lag_seconds)}
          hint={`${countOf(backlog.workers, 'worker')} running`}
        />
        <Stat
          label="Waiting"
          value={(backlog.outbox_events + backlog.jobs_waiting).toLocaleString('en')}
          hint={`${countOf(backlog.outbox_events, 'event')}, ${countOf(backlog.jobs_waiting, 'job')}`}
        />
        <Stat
          label="Unconfirmed payments"
          value={backlog.payments_unknown.toLocaleString('en')}
          hint="No outcome from the provider"
          href="/payments?status=processing"
        />
      </StatGroup>
    </>
  );
}
