import { z } from 'zod';
import { importModule, importProviderModule } from '../own-module';
import { checkConformance } from './run';
import type { StandIn } from './stand-in';

const standInModule = z.object({ default: z.function() });
const started = z.object({ settings: z.record(z.string(), z.string()) });

async function startStandIn(module: string): Promise<StandIn> {
  const start = standInModule.safeParse(await importModule(module)).data?.default;
  const standIn: unknown = await start?.();
  if (started.safeParse(standIn).success) return standIn as StandIn;
  throw new Error(`${module} must export, as its default, a function that returns a stand-in with settings.`);
}

/** Prints a line for each check, and throws unless every one was run and passed. */
export async function checkProviderModule(module: string, standInPath: string): Promise<void> {
  const provider = await importProviderModule(module);
  const standIn = await startStandIn(standInPath);
  const results = await checkConformance(provider, standIn).finally(() => standIn.stop?.());
  for (const { name, outcome, reason } of results) {
    console.log(`${outcome.padEnd(8)} ${name}`);
    if (reason) console.log(reason.trim().replace(/^/gm, ' '.repeat(11)));
  }
  const passed = results.filter(({ outcome }) => outcome === 'passed').length;
  const summary = `${provider.manifest.name} passed ${passed} of ${results.length} checks.`;
  if (passed < results.length) throw new Error(summary);
  console.log(summary);
}
