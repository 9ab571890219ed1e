import { existsSync } from 'node:fs';
import { runTool } from './run.js';
import { findCommand, installPackage, isRootOnDebian } from './system-packages.js';

/** Chromium without its own window's interface, which runs the tests in two thirds of the time. */
const HEADLESS_SHELL = 'chromium-headless-shell';
const COMMANDS = [HEADLESS_SHELL, 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** CHROMIUM_PATH, else a Chromium on the PATH. Undefined leaves Playwright to use its own. */
export function findChromium() {
  return process.env.CHROMIUM_PATH || findCommand(COMMANDS);
}

export async function installBrowserIfNeeded() {
  const { chromium } = await import('@playwright/test');
  if (findChromium() || existsSync(chromium.executablePath())) return;

  const description = 'Installing Chromium (CHROMIUM_PATH can name one instead)';
  if (await isRootOnDebian()) await installPackage(description, HEADLESS_SHELL);
  else await runTool(description, 'playwright', ['install', 'chromium']);
}
