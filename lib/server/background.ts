import { once } from 'node:events';
import { performance } from 'node:perf_hooks';
import { Worker } from 'node:worker_threads';
import { packagePath } from '@/lib/core/package-path';

/** Far above what any job needs. The lower the ceiling, the sooner V8 collects instead of growing. */
const RESOURCE_LIMITS = { maxOldGenerationSizeMb: 768, maxYoungGenerationSizeMb: 24 };

const LOAD_SAMPLE_MS = 250;
const BUSY_FROM = 0.7;

export type BackgroundMessage = 'busy' | 'calm' | 'stop';

export interface Background {
  /** Rejects if the thread dies. */
  ended: Promise<unknown>;
  /** Lets the work in hand finish. */
  stop(): Promise<unknown>;
}

export const NO_BACKGROUND: Background = { ended: new Promise(() => {}), stop: async () => {} };

function reportLoad(tell: (message: BackgroundMessage) => void): NodeJS.Timeout {
  let sample = performance.eventLoopUtilization();
  return setInterval(() => {
    const { utilization } = performance.eventLoopUtilization(sample);
    sample = performance.eventLoopUtilization();
    tell(utilization >= BUSY_FROM ? 'busy' : 'calm');
  }, LOAD_SAMPLE_MS);
}

/** Runs the worker in a thread of its own. In the API's thread, a billing run or a PDF would stall usage calls. */
export function startBackground(): Background {
  const thread = new Worker(packagePath('dist/background-thread.js'), { resourceLimits: RESOURCE_LIMITS });
  const tell = (message: BackgroundMessage): void => thread.postMessage(message);
  const reporting = reportLoad(tell);
  const exited = once(thread, 'exit');
  const ended = exited.then(() => Promise.reject(new Error('The worker stopped unexpectedly.')));
  // Whoever awaits it later still gets the failure.
  void Promise.allSettled([ended]);
  return {
    ended,
    stop() {
      clearInterval(reporting);
      tell('stop');
      return Promise.allSettled([exited]);
    },
  };
}
