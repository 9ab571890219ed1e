// The built `billwright` command as a real process. It knows no test runner, so that all of them can use it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SETTING_NAMES } from '@/lib/core/config';
import { freePort } from '@/lib/server/free-port';

export const ROOT = path.resolve(import.meta.dirname, '../..');

export class Product {
  output = '';

  /** Only `settings` apply: none is inherited. */
  constructor(args, settings = {}, { bin = path.join(ROOT, 'bin/billwright.js'), cwd = ROOT } = {}) {
    // Empty rather than absent, so that a .env file cannot fill them in.
    const unset = Object.fromEntries(SETTING_NAMES.map((name) => [name, '']));
    unset.PROVIDER_API_URLS = 'none';
    this.child = spawn(process.execPath, [bin, ...args], {
      cwd,
      env: { ...process.env, ...unset, ...settings },
    });
    for (const stream of [this.child.stdout, this.child.stderr])
      stream.on('data', (text) => (this.output += text));
    this.exited = once(this.child, 'close').then(([code]) => ({ code, output: this.output.trim() }));
  }

  async waitForOutput(pattern) {
    while (!pattern.test(this.output)) {
      if (this.child.exitCode !== null || this.child.signalCode)
        throw new Error(`It ended early:\n${this.output}`);
      await sleep(25);
    }
    return this;
  }

  /** Resolves with the exit code and all output. */
  stop(signal = 'SIGTERM') {
    this.child.kill(signal);
    return this.exited;
  }
}

/** `billwright start` on a free port. Await `ready` before using `url`. */
export async function launchServer(settings, { flags = [], ...options } = {}) {
  const port = settings.PORT ?? (await freePort());
  const server = new Product(['start', ...flags], { ...settings, PORT: String(port) }, options);
  server.url = `http://127.0.0.1:${port}`;
  server.ready = server.waitForOutput(/Billwright is running.*\n/);
  return server;
}
