import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { Progress } from '@/components/ui/progress';
import { Stat, StatGroup } from '@/components/ui/stat';
import type { ImportView } from '@/lib/imports/schemas';

const figure = (count: number): string => count.toLocaleString('en');

export function ImportCounts({ run }: { run: ImportView }): ReactNode {
  const done = run.created + run.skipped + run.refused;
  return (
    <div className="flex flex-col gap-4">
      {run.status === 'running' && (
        <div className="flex flex-col gap-2">
          <p className="text-muted-foreground">
            {run.total_rows === null
              ? 'Reading the file…'
              : `${figure(done)} of ${figure(run.total_rows)} rows`}
          </p>
          <Progress label="Rows done" value={done} max={run.total_rows ?? 1} />
        </div>
      )}
      {run.failure_message && <Alert tone="danger">{run.failure_message}</Alert>}
      <StatGroup>
        <Stat label={run.dry_run ? 'To import' : 'Imported'} value={figure(run.created)} />
        <Stat label="Already here" value={figure(run.skipped)} />
        <Stat label="Refused" value={figure(run.refused)} />
      </StatGroup>
    </div>
  );
}
