// While the server in this process has more requests than it can take, billing slows down and leaves it the machine.
import { performance } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND_MS } from '@/lib/core/time';

const REST_PER_WORK = 4;
const LONGEST_REST_MS = 2 * SECOND_MS;

let isServerBusy = false;
let workedUntilLastCall = 0;
let resumesAt = 0;

export function noteServerLoad(isBusy: boolean): void {
  isServerBusy = isBusy;
}

/** Call it outside any transaction, before each piece of bulk work. Waiting for the network is not counted as work. */
export async function giveWay(): Promise<void> {
  const { active } = performance.eventLoopUtilization();
  const worked = active - workedUntilLastCall;
  workedUntilLastCall = active;
  if (!isServerBusy) return;
  const now = performance.now();
  resumesAt = Math.min(Math.max(resumesAt, now) + worked * REST_PER_WORK, now + LONGEST_REST_MS);
  await sleep(resumesAt - now);
}
