import type { ReactNode } from 'react';
import { ActionButton } from '@/components/ui/action-button';
import { Badge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { DateTime } from '@/components/ui/date-time';
import { humanize } from '@/components/ui/humanize';
import { Table } from '@/components/ui/table';
import type { OutputOf } from '@/lib/operation/operation';
import type { discardFailedJob, listFailedJobs, retryFailedJob } from '@/lib/worker/health-operations';
import { MoreNote } from './more-note';

function JobActions({ id }: { id: string }): ReactNode {
  return (
    <div className="flex gap-1 max-sm:flex-col">
      <ActionButton<typeof retryFailedJob>
        operation="failed_jobs.retry"
        input={{ id }}
        size="sm"
        success="The job will run again in a moment"
      >
        Retry
      </ActionButton>
      <ActionButton<typeof discardFailedJob>
        operation="failed_jobs.discard"
        input={{ id }}
        size="sm"
        variant="ghost"
        destructive
        confirm={{
          title: 'Discard this job?',
          description: 'Its work, such as sending an e-mail, will never be done.',
          submitLabel: 'Discard job',
        }}
        success="Job discarded"
      >
        Discard
      </ActionButton>
    </div>
  );
}

export function FailedJobs({ page }: { page: OutputOf<typeof listFailedJobs> }): ReactNode {
  return (
    <Section
      title="Failed jobs"
      description="A job is tried again at growing intervals, until its attempts run out."
    >
      <Table
        label="Failed jobs"
        rows={page.data}
        empty="No job has failed."
        columns={[
          {
            header: 'Job',
            cell: (job) => (
              <>
                <span className="me-2 font-medium">{humanize(job.name)}</span>
                <Badge tone={job.status === 'failed' ? 'danger' : 'warning'}>{humanize(job.status)}</Badge>
                <p className="text-muted-foreground line-clamp-3 wrap-anywhere">{job.last_error}</p>
              </>
            ),
          },
          {
            header: 'Attempts',
            align: 'end',
            hideBelow: 'md',
            cell: (job) => `${job.attempts} of ${job.max_attempts}`,
          },
          {
            header: 'Next attempt',
            hideBelow: 'md',
            cell: ({ next_attempt_at }) =>
              next_attempt_at ? <DateTime value={next_attempt_at} format="datetime" /> : 'None',
          },
          { header: '', cell: ({ id }) => <JobActions id={id} /> },
        ]}
      />
      <MoreNote page={page} />
    </Section>
  );
}
