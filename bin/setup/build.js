import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { doOnce } from './lock.js';
import { ROOT, runTool } from './run.js';

const SERVER_SOURCES = [
  'bin/setup/build.js',
  'db',
  'emails',
  'lib',
  'messages',
  'package-lock.json',
  'sdk/src',
  'tsconfig.json',
];
const WEB_SOURCES = [
  ...SERVER_SOURCES,
  'app',
  'assets',
  'components',
  'i18n',
  'next.config.mjs',
  'postcss.config.mjs',
  'proxy.ts',
  'tailwind.config.ts',
];

const inRoot = (...parts) => path.join(ROOT, ...parts);

function filesUnder(source) {
  const stats = statSync(inRoot(source), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [source] : [];
  return readdirSync(inRoot(source))
    .sort()
    .flatMap((name) => filesUnder(path.join(source, name)));
}

function hashOf(sources) {
  const hash = createHash('sha256');
  for (const file of sources.flatMap(filesUnder)) hash.update(`${file}\0`).update(readFileSync(inRoot(file)));
  return hash.digest('hex');
}

/** Builds unless `output` holds a finished build of exactly these sources. */
function buildUnlessCurrent(output, sources, build) {
  const stamp = inRoot(output, 'sources.sha256');
  const hash = hashOf(sources);
  return doOnce(
    () => existsSync(stamp) && readFileSync(stamp, 'utf8') === hash,
    async () => {
      rmSync(stamp, { force: true });
      await build();
      writeFileSync(stamp, hash);
    },
  );
}

/** The command and the entry of each worker thread. Packages stay outside, in node_modules. */
async function bundleServer() {
  const { build } = await import('esbuild');
  const threads = filesUnder('lib').filter((file) => /-thread\.tsx?$/.test(file));
  rmSync(inRoot('dist'), { recursive: true, force: true });
  await build({
    absWorkingDir: ROOT,
    entryPoints: ['lib/cli/main.ts', ...threads],
    entryNames: '[name]',
    outdir: 'dist',
    bundle: true,
    splitting: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
  });
}

/**
 * Turbopack loads a package such as `pino` as `pino-<hash>`, through a symbolic link that `npm pack` would
 * drop. With their own names back, Node finds the packages wherever they are installed.
 */
function restorePackageNames() {
  const links = inRoot('.next/node_modules');
  if (!existsSync(links)) return;
  const aliases = readdirSync(links).flatMap((name) =>
    name.startsWith('@') ? readdirSync(path.join(links, name)) : [name],
  );
  const chunks = filesUnder('.next/server').filter((file) => file.endsWith('.js'));
  for (const file of chunks) {
    const code = readFileSync(inRoot(file), 'utf8');
    const restored = aliases.reduce(
      (text, alias) => text.replaceAll(alias, alias.replace(/-[0-9a-f]+$/, '')),
      code,
    );
    if (restored !== code) writeFileSync(inRoot(file), restored);
  }
  rmSync(links, { recursive: true });
}

async function buildWeb() {
  console.log('Building the web app. This happens once for each version…');
  await runTool('Building', 'next', ['build'], { NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' });
  restorePackageNames();
}

export function buildServerIfNeeded() {
  return buildUnlessCurrent('dist', SERVER_SOURCES, bundleServer);
}

export async function buildIfNeeded() {
  await buildServerIfNeeded();
  await buildUnlessCurrent('.next', WEB_SOURCES, buildWeb);
}
