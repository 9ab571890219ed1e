import type { ReactNode } from 'react';
import { ERROR_COLUMNS } from '@/components/imports/error-columns';
import { ImportCounts } from '@/components/imports/import-counts';
import { KIND_DETAILS } from '@/components/imports/kinds';
import { ActionButton } from '@/components/ui/action-button';
import { StatusBadge } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { DataTable, type SearchParams } from '@/components/ui/data-table';
import { EmptyState } from '@/components/ui/empty-state';
import { Page } from '@/components/ui/page';
import { RefreshEvery } from '@/components/ui/refresh-every';
import { query } from '@/lib/api/query';
import { type cancelImport, getImport, listImportErrors } from '@/lib/imports/operations';

export const metadata = { title: 'Import' };

interface ImportPageProps {
  params: Promise<{ id: string }>;
  searchParams: SearchParams;
}

export default async function ImportPage({ params, searchParams }: ImportPageProps): Promise<ReactNode> {
  const run = await query(getImport, await params);
  const { title, href } = KIND_DETAILS[run.kind];
  const isRunning = run.status === 'running';
  const stop = (
    <ActionButton<typeof cancelImport>
      operation="imports.cancel"
      input={{ id: run.id }}
      confirm={{
        title: 'Stop this import?',
        description: 'The rows saved so far stay. Import the file again to add the rest.',
        submitLabel: 'Stop',
      }}
    >
      Stop
    </ActionButton>
  );
  return (
    <Page
      title={`${run.dry_run ? 'Dry run' : 'Import'} of ${title.toLowerCase()}`}
      description={[run.filename, `Started by ${run.started_by}`].filter(Boolean).join(' · ')}
      badge={<StatusBadge status={run.status} />}
      back={{ href: '/settings/imports', label: 'Imports' }}
      actions={isRunning ? stop : <ButtonLink href={href}>View {title.toLowerCase()}</ButtonLink>}
    >
      {isRunning && <RefreshEvery seconds={2} />}
      <ImportCounts run={run} />
      {run.refused > 0 && (
        <Section
          title="Refused rows"
          description="Correct them and import the file again. Nothing is duplicated."
        >
          <DataTable
            noun="refused rows"
            operation={listImportErrors}
            input={{ id: run.id }}
            searchParams={searchParams}
            columns={ERROR_COLUMNS}
            empty={<EmptyState title="The reasons are kept for 30 days" />}
          />
        </Section>
      )}
    </Page>
  );
}
