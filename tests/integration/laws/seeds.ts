import { Random } from '../../simulation/random';

/** `LAW_SEEDS=7,12` replays failures, and `LAW_SEEDS=100-300` looks further than `npm test` does. */
export function lawSeeds(byDefault) {
  const ranges = (process.env.LAW_SEEDS ?? `1-${byDefault}`).split(',');
  return ranges.flatMap((range) => {
    const [first, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
}

export const randomFor = (law, seed) => new Random(`${law}/${seed}`);

const failureOf = (check, story) =>
  check(story).then(
    () => null,
    (error) => error,
  );

/** Leaves out each step that the story fails without. */
async function shrink(story, failure, check) {
  let smallest = { story, failure };
  for (const step of story.steps.toReversed()) {
    const shorter = { ...story, steps: smallest.story.steps.filter((other) => other !== step) };
    const again = await failureOf(check, shorter);
    if (again?.name === failure.name) smallest = { story: shorter, failure: again };
  }
  return smallest;
}

/** A failure tells its story, which `LAW_SHRINK=1` first makes as short as it can. */
export async function holdLaw(name, drawn, check) {
  const first = await failureOf(check, drawn);
  if (!first) return;
  const { story, failure } = process.env.LAW_SHRINK
    ? await shrink(drawn, first, check)
    : { story: drawn, failure: first };
  const { steps, ...setting } = story;
  const told = [setting, ...steps].map((part) => JSON.stringify(part)).join('\n');
  failure.message = `${name}: ${failure.message}\n${told}`;
  throw failure;
}
