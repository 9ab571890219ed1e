'use client';

import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { Table } from '@/components/ui/table';
import type { RowError } from '@/lib/imports/schemas';
import type { CheckControls } from './file-flow';
import { DATE_ORDER_OPTIONS, DECIMAL_MARK_OPTIONS } from './reading-fields';
import { ERROR_COLUMNS } from './error-columns';

const QUESTIONS = [
  { option: 'date_order', title: 'How does this file write dates?', answers: DATE_ORDER_OPTIONS },
  { option: 'decimal_mark', title: 'Which is the decimal mark in this file?', answers: DECIMAL_MARK_OPTIONS },
];

const MAX_ERRORS_SHOWN = 100;

interface FindingsProps {
  notes: string[];
  errors: RowError[];
  controls: CheckControls;
  /** Beside the refused rows. */
  actions?: ReactNode;
}

/** What a dry run wants a person to know or to decide. */
export function Findings({ notes, errors, controls, actions }: FindingsProps): ReactNode {
  const asked = QUESTIONS.filter(({ option }) => errors.some(({ param }) => param === option));
  return (
    <>
      {notes.map((note) => (
        <Alert key={note}>{note}</Alert>
      ))}
      {asked.map(({ option, title, answers }) => (
        <Alert key={option} tone="warning" title={title}>
          <div className="mt-2 flex flex-wrap gap-2">
            {answers.map(({ value, label }) => (
              <Button
                key={value}
                size="sm"
                disabled={controls.pending}
                onClick={() => controls.answer({ [option]: value })}
              >
                {label}
              </Button>
            ))}
          </div>
        </Alert>
      ))}
      {errors.length > 0 && (
        <Section
          title="Refused rows"
          description="Correct them and import the file again, now or later. Nothing is duplicated."
          actions={actions}
        >
          <Table label="Refused rows" rows={errors.slice(0, MAX_ERRORS_SHOWN)} columns={ERROR_COLUMNS} />
        </Section>
      )}
    </>
  );
}

export function CheckFooter({
  controls,
  label,
}: {
  controls: CheckControls;
  label: string | undefined;
}): ReactNode {
  return (
    <div className="flex flex-wrap gap-2">
      <Button variant="primary" disabled={!label} pending={controls.pending} onClick={controls.confirm}>
        {label ?? 'Nothing to import'}
      </Button>
      <Button disabled={controls.pending} onClick={controls.back}>
        Back
      </Button>
    </div>
  );
}
