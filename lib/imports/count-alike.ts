import { MAX_ROWS } from './table/limits';

/** How many rows of the file so far, this one included, have given the same hexadecimal digest. */
export type CountAlike = (digest: string) => number;

const SLOTS = 2 * MAX_ROWS;

/** A hash table in typed arrays. A `Map` of a million rows would more than double the size of the heap. */
export function alikeCounter(): CountAlike {
  let table: { marks: Uint32Array; counts: Uint32Array } | undefined;
  return (digest) => {
    const { marks, counts } = (table ??= { marks: new Uint32Array(SLOTS), counts: new Uint32Array(SLOTS) });
    const mark = parseInt(digest.slice(0, 8), 16);
    let slot = parseInt(digest.slice(8, 16), 16) % SLOTS;
    while (counts[slot] !== 0 && marks[slot] !== mark) slot = (slot + 1) % SLOTS;
    const count = (counts[slot] ?? 0) + 1;
    marks[slot] = mark;
    counts[slot] = count;
    return count;
  };
}
