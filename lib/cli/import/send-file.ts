import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ImportKind } from '@/db/schema/imports';
import { MINUTE_MS } from '@/lib/core/time';
import type { ImportView, Layout, RowError } from '@/lib/imports/schemas';
import type { ImportResult } from '@/lib/imports/start';
import { MAX_FILE_BYTES, MEGABYTE } from '@/lib/imports/table/limits';
import type { Page } from '@/lib/operation/list';
import { Connection } from '@/sdk/src/connection';
import { isBillwrightError } from '@/sdk/src/errors';

interface Options {
  dryRun?: boolean;
  map?: string[];
  dateOrder?: string;
  decimalMark?: string;
  timezone?: string;
  currency?: string;
  encoding?: string;
  sheet?: string;
  url?: string;
}

const POLL_MS = 500;
const UPLOAD_TIMEOUT_MS = 10 * MINUTE_MS;

function readFile(path: string): Buffer {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found?.isFile()) throw new Error(`There is no file ${path}.`);
  if (found.size > MAX_FILE_BYTES)
    throw new Error(`${path} is larger than the limit of ${MAX_FILE_BYTES / MEGABYTE} MB. Split it.`);
  return readFileSync(path);
}

function toMapping(pairs: string[]): string {
  const entries = pairs.map((pair) => {
    const [, field, heading] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (!field) throw new Error(`--map takes field=heading, such as name=Client, not "${pair}".`);
    return [field, heading];
  });
  return JSON.stringify(Object.fromEntries(entries));
}

/** The file's own text must not be able to steer the terminal. */
const print = (line: string): void => console.log(line.replace(/\p{Cc}/gu, ' '));

function printLayout({ fields, columns, notes }: Layout): void {
  const used = fields.filter(({ heading }) => heading);
  const others = columns.filter(({ heading }) => !used.some((field) => field.heading === heading));
  print(
    `Columns: ${used.map(({ key, heading }) => (key === heading ? key : `${key} from "${heading}"`)).join(', ')}`,
  );
  if (others.length > 0) print(`Not mapped: ${others.map(({ heading }) => heading).join(', ')}`);
  notes.forEach(print);
}

async function follow(connection: Connection, started: ImportView): Promise<ImportView> {
  let run = started;
  while (run.status === 'running') {
    const progress =
      run.total_rows === null
        ? 'Reading the file'
        : `${run.created + run.skipped + run.refused} of ${run.total_rows} rows`;
    if (process.stderr.isTTY) process.stderr.write(`\x1b[K${progress}\r`);
    await sleep(POLL_MS);
    run = await connection.send<ImportView>({ method: 'GET', path: '/imports/{id}' }, { id: run.id });
  }
  if (process.stderr.isTTY) process.stderr.write('\x1b[K');
  return run;
}

async function printErrors(connection: Connection, id: string): Promise<void> {
  let cursor: string | undefined;
  do {
    const page: Page<RowError> = await connection.send(
      { method: 'GET', path: '/imports/{id}/errors' },
      { id, cursor, limit: 100 },
    );
    for (const { row, message } of page.data) print(`Row ${row}: ${message}`);
    cursor = page.next_cursor ?? undefined;
  } while (cursor);
}

async function importFile(kind: ImportKind, path: string, options: Options): Promise<void> {
  const { url, dryRun, map = [], dateOrder, decimalMark, ...sameNames } = options;
  const connection = new Connection({ url });
  const started = await connection.send<ImportResult>(
    { method: 'POST', path: `/imports/${kind}`, upload: true },
    {
      ...sameNames,
      file: readFile(path),
      filename: basename(path),
      mapping: toMapping(map),
      dry_run: dryRun,
      date_order: dateOrder,
      decimal_mark: decimalMark,
      background: true,
    },
    { timeoutMs: UPLOAD_TIMEOUT_MS },
  );
  printLayout(started.layout);
  const { id, status, created, skipped, refused, failure_message } = await follow(connection, started);
  await printErrors(connection, id);
  print(
    `${created} ${dryRun ? 'would be imported' : 'imported'}, ${skipped} already there, ${refused} refused.`,
  );
  if (status !== 'completed') throw new Error(failure_message ?? 'The import was cancelled.');
  if (refused > 0) throw new Error('Correct the refused rows and run it again. Nothing is duplicated.');
}

export async function sendFile(kind: ImportKind, path: string, options: Options): Promise<void> {
  try {
    await importFile(kind, path, options);
  } catch (error) {
    throw isBillwrightError(error) ? new Error(`${error.message} ${error.fix ?? ''}`) : error;
  }
}
