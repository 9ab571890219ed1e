// The worker, beside a server. See `background.ts` for why it has a thread of its own.
import { on } from 'node:events';
import { constants, getPriority, setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';
import { closeDatabase } from '@/db/client';
import { noteServerLoad } from '@/lib/worker/give-way';
import { startWorker } from '@/lib/worker/start';
import type { BackgroundMessage } from './background';
import { surviveRejections } from './survive-rejections';

if (!parentPort) throw new Error('This file runs only as a thread.');
// Requests come first on a busy machine. Only Linux gives a thread a priority apart from its process.
if (process.platform === 'linux')
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
surviveRejections();
const stopWorker = startWorker();
for await (const [message] of on(parentPort, 'message') as AsyncIterable<[BackgroundMessage]>) {
  noteServerLoad(message === 'busy');
  if (message === 'stop') break;
}
await stopWorker();
await closeDatabase();
process.exit();
