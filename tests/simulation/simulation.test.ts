import { afterAll, expect, test } from 'vitest';
import { OUTCOMES } from './outcomes';
import { ACTIONS, simulate } from './world';

const MINUTE_MS = 60_000;

// `npm run simulate` asks for a longer run.
const { firstSeed, seeds, years, mustCoverAll } = JSON.parse(
  process.env.SIMULATION ?? '{"firstSeed":1,"seeds":2,"years":1}',
);
const passed = [];

test.each(Array.from({ length: seeds }, (_, index) => firstSeed + index))(
  'seed %i bills every cent as the model predicts',
  async (seed) => {
    const run = await simulate({ seed, years });
    expect(run.statements.flatMap(({ invoices }) => invoices)).not.toEqual([]);
    passed.push(run);
  },
  // Only a hang should wait this out. On a busy machine a year takes minutes.
  Math.ceil(years) * 10 * MINUTE_MS,
);

function countsOf(names) {
  const happened = passed.flatMap(({ actions, outcomes }) => [...actions, ...outcomes]);
  return names.map((name) => [name, happened.filter((each) => each === name).length]);
}

const EVERYTHING = [...ACTIONS.map(({ name }) => name), ...Object.keys(OUTCOMES)];

// A run that someone has narrowed to one seed need not meet everything.
test.runIf(mustCoverAll)('every action took effect, and every outcome came about', () => {
  expect(countsOf(EVERYTHING).filter(([, count]) => count === 0)).toEqual([]);
});

afterAll(() => {
  const customerYears = passed.reduce((total, run) => total + run.customerYears, 0);
  const count = (kind) =>
    passed.flatMap((run) => run.statements.flatMap((statement) => statement[kind])).length;
  const actions = passed.flatMap((run) => run.actions);
  process.stdout.write(
    `${passed.length} of ${seeds} seeds agreed over ${customerYears.toFixed(1)} customer-years: ` +
      `${actions.length} actions of ${new Set(actions).size} kinds, ${count('invoices')} invoices, ` +
      `${count('creditNotes')} credit notes and ${count('payments')} payments.\n`,
  );
  const counts = countsOf(EVERYTHING).map(([name, times]) => `${name} ${times}`);
  process.stdout.write(`Times that each took effect: ${counts.join(', ')}.\n`);
});
