import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'];

/** Runs a command in the project's folder, and ends this process with a sentence if it fails. */
export async function run(description, command, args, env = {}) {
  const child = spawn(command, args, { cwd: ROOT, stdio: 'inherit', env: { ...process.env, ...env } });
  let interrupted = false;
  const forward = (signal) => {
    interrupted = true;
    child.kill(signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, forward);
  const [code] = await once(child, 'exit');
  for (const signal of STOP_SIGNALS) process.off(signal, forward);

  if (code !== 0 && !interrupted) console.error(`${description} failed: the cause is above.`);
  if (code !== 0 || interrupted) process.exit(code ?? 1);
}

/** Runs a command that one of the project's packages provides. */
export function runTool(description, tool, args, env) {
  return run(description, process.execPath, [`node_modules/.bin/${tool}`, ...args], env);
}
