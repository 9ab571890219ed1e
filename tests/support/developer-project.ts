// A developer's own project, in a folder outside the checkout.
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync, cpSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './product';

/** Runs Node to its end. Resolves with `{ code, output }`. */
export function runNode(cwd, args, settings = {}) {
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd, env: { ...process.env, ...settings } }, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, output: (stdout + stderr).trim() }),
    );
  });
}

/** Makes `folder` a project with a fresh build of the SDK, and links to the few packages that the examples use. */
export async function setUpProject(folder) {
  const sdk = path.join(folder, 'node_modules/@billwright/sdk');
  mkdirSync(sdk, { recursive: true });
  cpSync(path.join(ROOT, 'sdk/package.json'), path.join(sdk, 'package.json'));
  const { code, output } = await runNode(ROOT, ['sdk/build.js', path.join(sdk, 'dist')]);
  if (code !== 0) throw new Error(output);
  for (const name of ['@types', 'express', 'hono', 'tsx']) {
    symlinkSync(path.join(ROOT, 'node_modules', name), path.join(folder, 'node_modules', name));
  }
  writeFileSync(path.join(folder, 'package.json'), '{ "private": true, "type": "module" }');
}

/** Writes the quick start's files into `folder`, and returns what it says they print. */
export function writeQuickStart(folder) {
  const guide = readFileSync(path.join(ROOT, 'docs/quick-start.md'), 'utf8');
  for (const [, file, code] of guide.matchAll(/```ts\n\/\/ (\S+)\n(.*?)```/gs))
    writeFileSync(path.join(folder, file), code);
  return /```text\n(.*?)\n```/s.exec(guide)[1];
}
