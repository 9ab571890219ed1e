import { Command } from 'commander';

const DEFAULT_FILE = 'billwright.config.ts';
const ARCHIVE_MISSING = 'archive the features and plans that the file leaves out';

function subcommand(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .argument('[file]', 'the file that defines the catalogue', DEFAULT_FILE)
    .option('--url <address>', 'where Billwright runs (default: BILLWRIGHT_URL, or http://127.0.0.1:3000)');
}

const work = (): Promise<typeof import('./catalog/sync')> => import('./catalog/sync');

export const catalogCommand = new Command('catalog')
  .description('keep features and plans in a TypeScript file; BILLWRIGHT_KEY chooses the environment')
  .addCommand(
    subcommand('diff', 'list what a push would change')
      .option('--archive-missing', ARCHIVE_MISSING)
      .option('--check', 'fail if there is any change')
      .action(async (file, options) => (await work()).diff(file, options)),
  )
  .addCommand(
    subcommand('push', 'make the environment match the file, all or nothing')
      .option('--archive-missing', ARCHIVE_MISSING)
      .action(async (file, options) => (await work()).push(file, options)),
  )
  .addCommand(
    subcommand('pull', "write the environment's features and plans to the file")
      .option('--force', 'overwrite the file')
      .action(async (file, options) => (await work()).pull(file, options)),
  );
