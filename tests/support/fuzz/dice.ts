import { createHash } from 'node:crypto';

/** `FUZZ_SEEDS=7,8,9` replays a failure, or looks further than CI does. */
export const FUZZ_SEEDS = (process.env.FUZZ_SEEDS ?? '1').split(',');

/** Random choices that are the same for the same seed. */
export class Dice {
  rolls = 0;

  constructor(public seed) {}

  below(limit) {
    this.rolls += 1;
    return createHash('sha256').update(`${this.seed}:${this.rolls}`).digest().readUInt32BE() % limit;
  }

  chance = (percent) => this.below(100) < percent;
  pick = (choices) => choices[this.below(choices.length)];

  /** The choices from a random one on, and round again to the one before it. */
  rotate(choices) {
    const start = this.below(choices.length || 1);
    return [...choices.slice(start), ...choices.slice(0, start)];
  }
}
