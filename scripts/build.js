// Builds everything into dist. `--no-types` leaves out the declarations, which take longest and which no test needs.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { readExamples } from './examples.js';
import { buildGuests } from './guests.js';
import { REQUIRING_PACKAGES } from './required-packages.js';

const MODULE = { format: 'esm', target: 'es2023', logLevel: 'warning' };

rmSync('dist', { recursive: true, force: true });

const modules = readdirSync('src', { recursive: true })
  .filter((path) => path.endsWith('.ts') && !path.endsWith('.d.ts') && !path.startsWith('playground'))
  .map((path) => join('src', path));
await build({ entryPoints: modules, outdir: 'dist', ...MODULE });

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck'], { stdio: 'inherit' });
}

await buildGuests();

// A thread or a process starts several times sooner from a few files than from hundreds, so each entry is replaced
// by a bundle. Code finds the package's files from its own URL, so bundles lie as deep in dist as its module does.
const BUNDLED = {
  outdir: 'dist',
  outbase: 'src',
  bundle: true,
  packages: 'external',
  platform: 'node',
  ...MODULE,
};
// Split, so that a command loads only what it uses, and a store only its own driver.
const SPLIT = { ...BUNDLED, ...REQUIRING_PACKAGES, splitting: true, chunkNames: 'chunks/[name]-[hash]' };
const workers = ['worker', 'terminal-worker', 'partner-worker', 'preparer'];
await Promise.all([
  build({
    ...BUNDLED,
    entryPoints: [...workers.map((name) => `src/sandbox/${name}.ts`), 'src/http/intake-thread.ts'],
  }),
  build({ ...SPLIT, entryPoints: ['src/cli/main.ts', 'src/index.ts'] }),
  build({ ...SPLIT, entryPoints: ['src/batches/store-thread.ts'] }),
]);
chmodSync('dist/cli/main.js', 0o755);

await build({
  entryPoints: ['src/playground/main.ts', 'src/playground/style.css'],
  outdir: 'dist/playground',
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  define: { EXAMPLES: JSON.stringify(readExamples()) },
  logLevel: 'warning',
});
for (const file of ['index.html', 'icon.svg'])
  copyFileSync(`src/playground/${file}`, `dist/playground/${file}`);
