// Builds everything into dist. `--no-types` leaves out the declarations, which take longest and which no test needs.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { readExamples } from './examples.js';
import { buildGuests } from './guests.js';

rmSync('dist', { recursive: true, force: true });

const modules = readdirSync('src', { recursive: true })
  .filter((path) => path.endsWith('.ts') && !path.endsWith('.d.ts') && !path.startsWith('playground'))
  .map((path) => join('src', path));
await build({ entryPoints: modules, outdir: 'dist', format: 'esm', target: 'es2023', logLevel: 'warning' });
chmodSync('dist/cli/main.js', 0o755);

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck'], { stdio: 'inherit' });
}

await buildGuests();

// A thread starts several times sooner from one file than from a hundred.
await build({
  entryPoints: ['dist/sandbox/worker.js', 'dist/sandbox/terminal-worker.js', 'dist/sandbox/preparer.js'],
  outdir: 'dist/sandbox',
  allowOverwrite: true,
  bundle: true,
  platform: 'node',
  format: 'esm',
  logLevel: 'warning',
});

// So does the process. The contract stays apart, since its classes must be the same ones everywhere.
await build({
  entryPoints: ['dist/languages/registry.js'],
  outdir: 'dist/languages',
  allowOverwrite: true,
  bundle: true,
  external: ['./dist/run/*'],
  platform: 'node',
  format: 'esm',
  logLevel: 'warning',
});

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
