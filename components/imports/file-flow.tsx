'use client';

import { type ReactNode, useState } from 'react';
import { BaseForm, SubmitButton } from '@/components/ui/base-form';
import { ErrorAlert } from '@/components/ui/error-alert';
import type { FormValues } from '@/components/ui/form-values';
import type { ActionError, ActionResult } from '@/lib/api/action-result';
import type { Layout } from '@/lib/imports/schemas';
import { FilePicker } from './file-picker';
import { ColumnFields, ReadingFields } from './reading-fields';

export type FileOptions = Record<string, string>;

export interface CheckControls {
  pending: boolean;
  back: () => void;
  /** Checks again, with an answer to what was ambiguous. */
  answer: (options: FileOptions) => void;
  confirm: () => void;
}

interface FileFlowProps<Result> {
  hint: string;
  maxMegabytes: number;
  /** Null for a file that has no columns. */
  inspect: (file: File, options: FileOptions) => Promise<ActionResult<Layout | null>>;
  run: (
    file: File,
    options: FileOptions & { filename: string },
    dryRun: boolean,
  ) => Promise<ActionResult<Result>>;
  renderCheck: (result: Result, controls: CheckControls) => ReactNode;
  onImported: (result: Result) => void;
  /** Further options. */
  children?: ReactNode;
}

interface Chosen {
  file: File;
  layout?: Layout | null;
  values: FormValues;
}

/** A field that is left without a column is named too, or the server would match one to it again. */
function toOptions({ layout, values: { mapping, ...others } }: Chosen): FileOptions {
  const unmapped = Object.fromEntries(layout?.fields.map(({ key }) => [key, '']) ?? []);
  return { ...(others as FileOptions), mapping: JSON.stringify({ ...unmapped, ...(mapping as object) }) };
}

/** Choose a file, map its columns, look at a dry run, and import it. */
export function FileFlow<Result>(props: FileFlowProps<Result>): ReactNode {
  const [chosen, setChosen] = useState<Chosen>();
  const [checked, setChecked] = useState<Result>();
  const [error, setError] = useState<ActionError>();
  const [pending, setPending] = useState(false);

  async function waitFor<Data>(request: Promise<ActionResult<Data>>): Promise<ActionResult<Data>> {
    setPending(true);
    setError(undefined);
    const result = await request;
    setPending(false);
    return result;
  }

  const send = (next: Chosen, dryRun: boolean): Promise<ActionResult<Result>> =>
    waitFor(props.run(next.file, { ...toOptions(next), filename: next.file.name }, dryRun));

  async function check(next: Chosen): Promise<ActionResult<unknown>> {
    const result = await send(next, true);
    if (!result.error) setChosen(next);
    if (!result.error) setChecked(result.data);
    return result;
  }

  async function inspect(file: File, { mapping: _, ...values }: FormValues): Promise<ActionResult<unknown>> {
    const { sheet, encoding } = values;
    const result = await waitFor(props.inspect(file, { sheet, encoding } as FileOptions));
    const layout = result.data;
    const mapping = Object.fromEntries(layout?.fields.map(({ key, heading }) => [key, heading]) ?? []);
    const next = { file, layout, values: { timezone: 'UTC', ...values, mapping } };
    setChosen(next);
    return layout === null ? check(next) : result;
  }

  async function choose(file: File): Promise<void> {
    setChecked(undefined);
    setChosen(undefined);
    if (file.size > props.maxMegabytes * 1024 * 1024) {
      const message = `The file is larger than the limit of ${props.maxMegabytes} MB.`;
      return setError({ code: 'too_large', message, fix: 'Split it into smaller files.', param: null });
    }
    setError((await inspect(file, {})).error);
  }

  function submit(current: Chosen, values: FormValues): Promise<ActionResult<unknown>> {
    const hasSameColumns =
      values.sheet === current.values.sheet && values.encoding === current.values.encoding;
    return current.layout && hasSameColumns ? check({ ...current, values }) : inspect(current.file, values);
  }

  const controlsFor = (current: Chosen): CheckControls => ({
    pending,
    back: () => setChecked(undefined),
    answer: async (options) =>
      setError((await check({ ...current, values: { ...current.values, ...options } })).error),
    async confirm() {
      const result = await send(current, false);
      if (result.error) return setError(result.error);
      setPending(true);
      props.onImported(result.data);
    },
  });

  return (
    <div className="flex flex-col gap-6">
      <FilePicker
        name={chosen?.file.name}
        hint={`${props.hint}, up to ${props.maxMegabytes} MB.`}
        pending={pending}
        onChoose={choose}
      />
      <ErrorAlert error={error} />
      {chosen && checked && props.renderCheck(checked, controlsFor(chosen))}
      {chosen && !checked && (
        <BaseForm
          key={JSON.stringify(chosen.layout)}
          defaults={chosen.values}
          pending={pending}
          onSubmit={(values) => submit(chosen, values)}
          footer={<SubmitButton className="self-start">Check the file</SubmitButton>}
        >
          {chosen.layout && <ColumnFields layout={chosen.layout} />}
          {props.children}
          <ReadingFields />
        </BaseForm>
      )}
    </div>
  );
}
