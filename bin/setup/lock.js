import { mkdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from './run.js';

const LOCK = path.join(ROOT, '.setup-lock');
const TOUCH_EVERY_MS = 1000;
/** A lock that nobody has touched for this long was left by a killed process. */
const STALE_AFTER_MS = 15_000;

const unlock = () => rmSync(LOCK, { recursive: true, force: true });

function tryLock() {
  const held = statSync(LOCK, { throwIfNoEntry: false });
  if (held && Date.now() - held.mtimeMs > STALE_AFTER_MS) unlock();
  try {
    mkdirSync(LOCK);
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    console.error(`Billwright must install or build itself, but cannot write to ${ROOT} (${error.code}).`);
    process.exit(1);
  }
}

/** Does `work` unless `isDone()`. Of several processes that start at once, one works and the rest wait. */
export async function doOnce(isDone, work) {
  if (isDone()) return;
  if (!tryLock()) {
    console.log('Waiting for another process that is installing or building…');
    while (!tryLock()) await sleep(250);
  }
  const touching = setInterval(() => utimesSync(LOCK, new Date(), new Date()), TOUCH_EVERY_MS);
  process.on('exit', unlock);
  try {
    if (!isDone()) await work();
  } finally {
    clearInterval(touching);
    process.off('exit', unlock);
    unlock();
  }
}
