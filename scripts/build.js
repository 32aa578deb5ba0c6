// Compiles the server and bundles the playground, both into dist.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { readExamples } from './examples.js';

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], {
  stdio: 'inherit',
});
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
