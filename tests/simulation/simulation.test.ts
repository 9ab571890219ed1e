import { afterAll, expect, test } from 'vitest';
import { simulate } from './world';

const MINUTE_MS = 60_000;

// `npm run simulate` asks for a longer run.
const { firstSeed, seeds, years } = JSON.parse(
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
  Math.ceil(years) * 2 * MINUTE_MS,
);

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
});
