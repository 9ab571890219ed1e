// A PDF takes from tens of milliseconds to seconds of CPU, so it is laid out in a thread, away from the API.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Worker } from 'node:worker_threads';
import pLimit from 'p-limit';
import { AppError } from '@/lib/core/errors';
import { packagePath } from '@/lib/core/package-path';
import { processSingleton } from '@/lib/core/singleton';
import { MINUTE_MS } from '@/lib/core/time';
import type { CreditNoteDocument } from './pdf/credit-note-sheet';
import type { InvoiceDocument } from './pdf/invoice-sheet';
import type { StatementDocument } from './pdf/statement-sheet';

export type PdfRequest =
  | ({ type: 'invoice' } & InvoiceDocument)
  | ({ type: 'credit_note' } & CreditNoteDocument)
  | ({ type: 'statement' } & StatementDocument);

export const MAX_WAITING_PDFS = 32;
const TIME_LIMIT_MS = MINUTE_MS;
/** An idle thread is ended, to give its memory back. */
const IDLE_MS = 2 * MINUTE_MS;

interface Renderer {
  oneAtATime: ReturnType<typeof pLimit>;
  thread?: Worker;
  idleTimer?: NodeJS.Timeout;
}

function startThread(): Worker {
  // Not imported, or Next's bundler would try to follow `new Worker` and compile the thread itself.
  const threads = process.getBuiltinModule('node:worker_threads');
  const bundle = packagePath('dist/pdf-thread.js');
  if (process.env.NODE_ENV === 'production' && existsSync(bundle)) return new threads.Worker(bundle);
  const source = JSON.stringify(packagePath('lib/documents/pdf-thread.tsx'));
  const loadSource = `import('tsx/esm/api').then((tsx) => tsx.register()).then(() => import(require('node:url').pathToFileURL(${source})))`;
  return new threads.Worker(loadSource, { eval: true, execArgv: [] });
}

function stopThread(renderer: Renderer): void {
  void renderer.thread?.terminate();
  renderer.thread = undefined;
}

async function renderInThread(renderer: Renderer, request: PdfRequest): Promise<Uint8Array> {
  clearTimeout(renderer.idleTimer);
  // With no listener, a failure while nobody waits for the thread would end the whole process.
  const thread = (renderer.thread ??= startThread().on('error', () => stopThread(renderer)));
  try {
    thread.ref();
    thread.postMessage(request);
    const [pdf] = await once(thread, 'message', { signal: AbortSignal.timeout(TIME_LIMIT_MS) });
    thread.unref();
    renderer.idleTimer = setTimeout(() => stopThread(renderer), IDLE_MS).unref();
    return pdf as Uint8Array;
  } catch (error) {
    stopThread(renderer);
    throw error;
  }
}

export async function renderPdf(request: PdfRequest): Promise<Uint8Array> {
  const renderer = processSingleton<Renderer>('pdf-renderer', () => ({ oneAtATime: pLimit(1) }));
  if (renderer.oneAtATime.pendingCount >= MAX_WAITING_PDFS) {
    throw new AppError('rate_limited', `${MAX_WAITING_PDFS} PDFs are already waiting to be made.`, {
      retryAfterSeconds: 5,
    });
  }
  return renderer.oneAtATime(() => renderInThread(renderer, request));
}
