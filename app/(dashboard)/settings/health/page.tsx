import type { ReactNode } from 'react';
import { Backlog } from '@/components/health/backlog';
import { FailedJobs } from '@/components/health/failed-jobs';
import { ParkedCustomers } from '@/components/health/parked-customers';
import { Page } from '@/components/ui/page';
import { query } from '@/lib/api/query';
import { listCustomers } from '@/lib/customers/operations';
import { getSystemHealth, listFailedJobs } from '@/lib/worker/health-operations';

export const metadata = { title: 'System health' };

const FIRST_PAGE = { limit: 50, include_total: true };

export default async function HealthPage(): Promise<ReactNode> {
  const [backlog, parked, jobs] = await Promise.all([
    query(getSystemHealth, {}),
    query(listCustomers, { ...FIRST_PAGE, parked: true }),
    query(listFailedJobs, FIRST_PAGE),
  ]);
  return (
    <Page
      title="System health"
      description="Whether billing, e-mail and webhooks are keeping up in this environment."
    >
      <Backlog backlog={backlog} />
      <ParkedCustomers page={parked} />
      <FailedJobs page={jobs} />
    </Page>
  );
}
