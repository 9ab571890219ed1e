import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    include: ['tests/{unit,integration,simulation}/**/*.test.{ts,tsx}'],
    globalSetup: 'tests/support/global-setup.ts',
    setupFiles: 'tests/support/worker-setup.ts',
    // It imports next/server without an extension, which only a bundler resolves.
    server: { deps: { inline: ['next-auth'] } },
    // Tests keep apart by each having a sandbox, so files can share one load of the code.
    isolate: false,
    maxWorkers: 2,
    // Only a failure waits these out, so they allow for a very busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
