// Bundles the SDK as ESM and as CommonJS, each with its declarations, using the tools of the root package.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';

const here = (...parts) => path.join(import.meta.dirname, ...parts);
const output = process.argv[2] ?? here('dist');

function declare(file) {
  const source = readFileSync(here('src', file), 'utf8');
  const { outputText, diagnostics } = ts.transpileDeclaration(source, {
    fileName: file,
    reportDiagnostics: true,
  });
  if (diagnostics.length > 0)
    throw new Error(`${file}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
  return [file.replace(/\.ts$/, '.d.ts'), outputText];
}

const declarations = readdirSync(here('src'), { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map(declare);

rmSync(output, { recursive: true, force: true });
for (const [format, type] of Object.entries({ esm: 'module', cjs: 'commonjs' })) {
  const outdir = path.join(output, format);
  await build({ entryPoints: [here('src/index.ts')], outdir, format, bundle: true, target: 'es2022' });
  for (const [file, text] of [...declarations, ['package.json', JSON.stringify({ type })]]) {
    mkdirSync(path.dirname(path.join(outdir, file)), { recursive: true });
    writeFileSync(path.join(outdir, file), text);
  }
}
// Local checks bundle big.js.
copyFileSync(here('../node_modules/big.js/LICENCE.md'), path.join(output, 'big.js-LICENCE.md'));
