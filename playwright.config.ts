import { defineConfig } from '@playwright/test';
import { findChromium } from './bin/setup/browser.js';

// Global set-up starts the production build and sets E2E_BASE_URL, unless it already names a running server.
// Each worker reads this file again, after that.
const baseURL = process.env.E2E_BASE_URL;
if (baseURL) process.env.APP_URL = baseURL;

export default defineConfig({
  testDir: 'tests/e2e',
  globalSetup: './tests/support/browser-setup.ts',
  forbidOnly: true,
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 60_000 },
  reporter: 'list',
  use: {
    baseURL,
    locale: 'en-US',
    timezoneId: 'UTC',
    reducedMotion: 'reduce',
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findChromium() },
  },
});
