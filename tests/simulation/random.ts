import { createHash } from 'node:crypto';

/** The same seed always gives the same draws. */
export class Random {
  #draws = 0;

  constructor(private seed) {}

  /** From `low` to `high`, both included. */
  int(low, high) {
    this.#draws += 1;
    const digest = createHash('sha256').update(`${this.seed}/${this.#draws}`).digest();
    return low + (digest.readUIntBE(0, 6) % (high - low + 1));
  }

  chance = (percent) => this.int(1, 100) <= percent;
  pick = (items) => items[this.int(0, items.length - 1)];
  weighted = (items) => this.pick(items.flatMap((item) => Array(item.weight).fill(item)));

  /** A decimal string with three places. */
  decimal = (low, high) => `${this.int(low, high)}.${String(this.int(0, 999)).padStart(3, '0')}`;
}
