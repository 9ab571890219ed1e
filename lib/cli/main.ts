import { existsSync, readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { messageOf } from '@/lib/core/errors';
import { packagePath } from '@/lib/core/package-path';
import { backupCommand } from './backup';
import { catalogCommand } from './catalog';
import { devCommand } from './dev';
import { importCommand } from './import';
import { migrateCommand } from './migrate';
import { providerCommand } from './provider';
import { resetPasswordCommand } from './reset-password';
import { resetSecretCommand } from './reset-secret';
import { restoreCommand } from './restore';
import { rotateSecretCommand } from './rotate-secret';
import { startCommand } from './start';
import { verifyCommand } from './verify';
import { workerCommand } from './worker';

const EXIT_FAILED = 1;
const EXIT_MISUSED = 2;

// Each imports its work only when it runs, which keeps `--help` instant.
const COMMANDS = [
  startCommand,
  workerCommand,
  migrateCommand,
  catalogCommand,
  verifyCommand,
  importCommand,
  backupCommand,
  restoreCommand,
  resetPasswordCommand,
  rotateSecretCommand,
  resetSecretCommand,
  providerCommand,
];

/** Commander passes its settings on only to the subcommands that it creates itself. */
function throwInsteadOfExiting(command: Command): void {
  command.exitOverride().showHelpAfterError('Add --help to see how to use it.');
  command.commands.forEach(throwInsteadOfExiting);
}

function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  const program = new Command('billwright')
    .description('Self-hosted billing for SaaS. Settings come from the environment, or from a .env file.')
    .version(version);
  for (const command of COMMANDS) program.addCommand(command);
  program.addCommand(devCommand, { hidden: true });
  throwInsteadOfExiting(program);
  return program;
}

function report(error: unknown): number {
  // Commander has already said what was wrong.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_MISUSED;
  // A failed query's own message is its whole text, and the reason is in its cause.
  const isQuery = error instanceof Error && 'query' in error && error.cause;
  console.error(process.env.LOG_LEVEL === 'debug' ? error : messageOf(isQuery ? error.cause : error));
  return EXIT_FAILED;
}

try {
  if (existsSync('.env')) process.loadEnvFile('.env');
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
// Once the output is written: work that was cut short must not keep the process alive.
process.stdout.write('', () => process.stderr.write('', () => process.exit()));
