// npm run bench [usage] [history] [billing] [dashboard] [import]. Without a name it runs them all.
import { startTestPostgres } from '../support/postgres';

const BENCHMARKS = {
  usage: async () => (await import('./usage')).benchmarkUsage,
  history: async () => (await import('./usage')).benchmarkHistory,
  billing: async () => (await import('./billing')).benchmarkBilling,
  dashboard: async () => (await import('./dashboard')).benchmarkDashboard,
  import: async () => (await import('./import')).benchmarkImport,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !(name in BENCHMARKS));
if (unknown)
  throw new Error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(BENCHMARKS).join(', ')}.`);

for (const name of names) {
  console.log(`\n${name}`);
  const postgres = await startTestPostgres();
  try {
    const benchmark = await BENCHMARKS[name]();
    await benchmark(postgres);
  } finally {
    await postgres.stop();
  }
}
