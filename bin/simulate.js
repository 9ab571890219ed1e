import { parseArgs } from 'node:util';
import { installIfNeeded } from './setup/install.js';
import { runTool } from './setup/run.js';

const USAGE =
  'Usage: npm run simulate -- [--seed FIRST] [--seeds COUNT] [--years EACH], with whole numbers from 1.';
const DEFAULT_SEEDS = 5;
const DEFAULT_YEARS = 2;

function readRun() {
  const number = { type: 'string' };
  const { seed, seeds, years } = parseArgs({
    options: { seed: number, seeds: number, years: number },
  }).values;
  const run = {
    firstSeed: Number(seed ?? 1),
    seeds: Number(seeds ?? (seed ? 1 : DEFAULT_SEEDS)),
    years: Number(years ?? DEFAULT_YEARS),
  };
  const wrong = Object.values(run).some((value) => !Number.isSafeInteger(value) || value < 1);
  if (wrong) throw new Error('An option is not a whole number from 1.');
  return { ...run, mustCoverAll: !seed && !seeds && !years };
}

let run;
try {
  run = readRun();
} catch (error) {
  console.error(`${error.message}\n${USAGE}`);
  process.exit(1);
}

await installIfNeeded();
await runTool(
  'The simulation',
  'vitest',
  ['run', '--reporter=verbose', 'tests/simulation/simulation.test.ts'],
  {
    NODE_ENV: 'test',
    SIMULATION: JSON.stringify(run),
  },
);
