// Listens only while something waits to be sent, so that an idle client never changes how a process ends.
type Flush = () => Promise<void>;

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
const waiting = new Set<Flush>();

const isNode = (): boolean => typeof process !== 'undefined' && typeof process.on === 'function';

async function flushAll(): Promise<void> {
  const flushes = [...waiting];
  flushes.forEach(forgetOnExit);
  await Promise.all(flushes.map((flush) => flush()));
}

async function flushThenEnd(signal: NodeJS.Signals): Promise<void> {
  // An app with a handler of its own ends itself.
  const isOnlyHandler = process.listenerCount(signal) === 1;
  await flushAll();
  if (!isOnlyHandler) return;
  process.off(signal, flushThenEnd).kill(process.pid, signal);
}

export function flushOnExit(flush: Flush): void {
  if (waiting.size === 0 && isNode()) {
    process.on('beforeExit', flushAll);
    for (const signal of SIGNALS) process.prependListener(signal, flushThenEnd);
  }
  waiting.add(flush);
}

export function forgetOnExit(flush: Flush): void {
  if (!waiting.delete(flush) || waiting.size > 0 || !isNode()) return;
  process.off('beforeExit', flushAll);
  for (const signal of SIGNALS) process.off(signal, flushThenEnd);
}
