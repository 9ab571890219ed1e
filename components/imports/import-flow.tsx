'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useEffect, useState } from 'react';
import { DownloadButton, useUpload } from '@/components/ui/files';
import { countOf } from '@/components/ui/humanize';
import { useSurface } from '@/components/ui/operation-provider';
import { useAnswer, usePreview } from '@/components/ui/use-operation';
import type { ImportKind } from '@/db/schema/imports';
import type { ImportOperation, inspectImport, listImportErrors } from '@/lib/imports/operations';
import type { ImportView } from '@/lib/imports/schemas';
import type { ImportResult } from '@/lib/imports/start';
import { CheckFooter, Findings } from './check-parts';
import { type CheckControls, FileFlow } from './file-flow';
import { ImportCounts } from './import-counts';
import { UnderstoodRows } from './understood-rows';

const POLL_MS = 1000;
/** About a hundred rows. More than that is worth a progress bar. */
const MAX_BYTES_TO_WAIT_FOR = 10_000;

function useProgress(started: ImportView): ImportView {
  const { action } = useSurface();
  const answer = useAnswer();
  const [run, setRun] = useState(started);
  useEffect(() => {
    if (run.status !== 'running') return;
    const timer = setTimeout(async () => {
      const { data } = await answer(action('imports.get', { id: run.id }));
      // A new object after a failed request too, so that it is asked again.
      setRun({ ...run, ...(data as ImportView | undefined) });
    }, POLL_MS);
    return () => clearTimeout(timer);
  }, [run, action, answer]);
  return run;
}

function DryRun({ result, controls }: { result: ImportResult; controls: CheckControls }): ReactNode {
  const run = useProgress(result);
  const needsErrors = result.status === 'running' && run.status !== 'running' && run.refused > 0;
  const listed = usePreview<typeof listImportErrors>(
    'imports.list_errors',
    needsErrors ? { id: run.id, limit: 100 } : null,
    0,
  );
  const download = (
    <DownloadButton<typeof listImportErrors> operation="imports.list_errors" input={{ id: run.id }} size="sm">
      Download all
    </DownloadButton>
  );
  return (
    <>
      <ImportCounts run={run} />
      <Findings
        notes={result.layout.notes}
        errors={listed.data?.data ?? result.errors}
        controls={controls}
        actions={download}
      />
      <UnderstoodRows rows={result.rows} />
      {run.status !== 'running' && (
        <CheckFooter
          controls={controls}
          label={run.created > 0 ? `Import ${countOf(run.created, 'row')}` : undefined}
        />
      )}
    </>
  );
}

export function ImportFlow({ kind, headings }: { kind: ImportKind; headings: string }): ReactNode {
  const router = useRouter();
  const inspecting = useUpload<typeof inspectImport>('imports.inspect');
  const importing = useUpload<ImportOperation>(`imports.${kind}`);
  return (
    <FileFlow<ImportResult>
      hint={`CSV or xlsx with columns such as ${headings}`}
      maxMegabytes={100}
      inspect={(file, options) => inspecting.upload(file, { ...options, kind })}
      run={(file, options, dryRun) =>
        importing.upload(file, { ...options, dry_run: dryRun, background: file.size > MAX_BYTES_TO_WAIT_FOR })
      }
      renderCheck={(result, controls) => <DryRun key={result.id} result={result} controls={controls} />}
      onImported={({ id }) => router.push(`/settings/imports/${id}`)}
    />
  );
}
