'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { CheckFooter, Findings } from '@/components/imports/check-parts';
import { FileFlow } from '@/components/imports/file-flow';
import { UnderstoodRows } from '@/components/imports/understood-rows';
import { TextField } from '@/components/ui/fields';
import { useUpload } from '@/components/ui/files';
import { countOf } from '@/components/ui/humanize';
import { Stat, StatGroup } from '@/components/ui/stat';
import type { OutputOf } from '@/lib/operation/operation';
import type { importBankStatement, inspectBankStatement } from '@/lib/reconciliation/statement-operations';

export function StatementFlow(): ReactNode {
  const router = useRouter();
  const inspecting = useUpload<typeof inspectBankStatement>('bank_statements.inspect');
  const importing = useUpload<typeof importBankStatement>('bank_statements.import');
  return (
    <FileFlow<OutputOf<typeof importBankStatement>>
      hint="CAMT.053, OFX, CSV or xlsx"
      maxMegabytes={20}
      inspect={async (file, options) => {
        const result = await inspecting.upload(file, options);
        return result.error ? result : { data: result.data.layout };
      }}
      run={(file, options, dryRun) => importing.upload(file, { ...options, dry_run: dryRun })}
      onImported={() => router.push('/reconciliation?status=unmatched')}
      renderCheck={({ added, duplicates, errors, notes, rows }, controls) => (
        <>
          <StatGroup>
            <Stat label="New lines" value={added} />
            <Stat label="Already here" value={duplicates} />
            <Stat label="Refused" value={errors.length} />
          </StatGroup>
          <Findings notes={notes} errors={errors} controls={controls} />
          <UnderstoodRows
            rows={rows.map(({ booked_on, counterparty, reference, amount, currency }) => ({
              booked_on,
              counterparty,
              reference,
              amount,
              currency,
            }))}
          />
          <CheckFooter
            controls={controls}
            label={added > 0 ? `Import ${countOf(added, 'line')}` : undefined}
          />
        </>
      )}
    >
      <TextField
        name="bank_account"
        label="Bank account"
        optional
        className="sm:max-w-sm"
        hint="Its IBAN or number. Needed only if you reconcile several accounts."
      />
    </FileFlow>
  );
}
