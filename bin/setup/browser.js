import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { run, runTool } from './run.js';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** CHROMIUM_PATH, else a Chromium on the PATH. Undefined leaves Playwright to use its own. */
export function findChromium() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const candidates = COMMANDS.flatMap((command) => folders.map((folder) => path.join(folder, command)));
  return process.env.CHROMIUM_PATH || candidates.find((candidate) => existsSync(candidate));
}

async function isRootOnDebian() {
  const release = await readFile('/etc/os-release', 'utf8').catch(() => '');
  return process.getuid?.() === 0 && /^ID=debian$/m.test(release);
}

export async function installBrowserIfNeeded() {
  const { chromium } = await import('@playwright/test');
  if (findChromium() || existsSync(chromium.executablePath())) return;

  const description = 'Installing Chromium (CHROMIUM_PATH can name one instead)';
  if (await isRootOnDebian()) {
    await run(description, 'apt-get', ['update', '-qq']);
    await run(description, 'apt-get', ['install', '-qq', '--no-install-recommends', 'chromium'], {
      DEBIAN_FRONTEND: 'noninteractive',
    });
  } else {
    await runTool(description, 'playwright', ['install', 'chromium']);
  }
}
