import { totalmem } from 'node:os';

const MEGABYTE = 2 ** 20;
const BUFFER_MEGABYTES = { min: 128, max: 4096 };

/** The machine's memory, or its container's share of that. */
function availableMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/**
 * Usage events land all over their index. Inserts stay quick while that index fits in the buffers, and while
 * checkpoints are rare, since after each one every page is logged whole again when it is next touched.
 */
export function tuningFlags(memoryBytes: number = availableMemory()): string[] {
  const quarter = Math.floor(memoryBytes / 4 / MEGABYTE);
  const buffers = Math.min(BUFFER_MEGABYTES.max, Math.max(BUFFER_MEGABYTES.min, quarter));
  return [`--shared_buffers=${buffers}MB`, '--max_wal_size=4GB'];
}
