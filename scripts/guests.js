// Builds dist/guests: the code that runs inside each guest, and Python's library as bytecode.
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join, relative, sep } from 'node:path';
import { build } from 'esbuild';

const OUT = 'dist/guests';

/** Compiling Python's library takes a while, so a build reuses the last one's if nothing in it has changed. */
const CACHE = 'node_modules/.cache/paddock';

/** Each file under a folder, by its path from there. */
function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
    .map((path) => [relative(folder, path).replaceAll(sep, '/'), readFileSync(path)]);
}

function digest(parts) {
  return parts
    .reduce((hash, part) => hash.update(part).update('\0'), createHash('sha256'))
    .digest('hex')
    .slice(0, 16);
}

async function pythonLibrary(files) {
  const { PYODIDE } = await import('../dist/languages/python/interpreter.js');
  const inputs = files.filter(([name]) => name !== '_paddock.py');
  const cached = join(CACHE, `python-library-${digest([PYODIDE, ...inputs.flat()])}`);
  if (!existsSync(cached)) {
    const { compileLibrary } = await import('../dist/languages/python/library.js');
    const { unattendedHost } = await import('../dist/sandbox/thread-host.js');
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${cached}.${process.pid}`, compileLibrary(unattendedHost()));
    renameSync(`${cached}.${process.pid}`, cached);
  }
  return readFileSync(cached);
}

/** One script, whose value is the function that the host calls. */
async function javaScriptLayer() {
  const { outputFiles } = await build({
    entryPoints: ['src/languages/javascript/guest/main.js'],
    bundle: true,
    write: false,
    format: 'iife',
    globalName: 'exported',
    banner: { js: '(() => {' },
    footer: { js: 'return exported.layer; })()' },
    define: { global: 'globalThis' },
    keepNames: true,
    minifyWhitespace: true,
    logLevel: 'warning',
  });
  return outputFiles[0].contents;
}

/** What is cached on disk is keyed by a digest of all that goes into it. */
function writeVersion(name, paths, generated = []) {
  const contents = (path) => (statSync(path).isFile() ? [readFileSync(path)] : filesIn(path).flat());
  const sources = ['src/wasm', 'src/run/pack.ts', ...paths].flatMap(contents);
  writeFileSync(join(OUT, `${name}.version`), digest([...sources, ...generated]));
}

export async function buildGuests() {
  const { pack } = await import('../dist/run/pack.js');
  mkdirSync(OUT, { recursive: true });
  const write = (name, bytes) => writeFileSync(join(OUT, name), bytes);

  const python = filesIn('src/languages/python/guest');
  write('python.pack', pack(python));
  write('python-library.pack', await pythonLibrary(python));
  writeVersion('python', ['src/languages/python']);

  const layer = await javaScriptLayer();
  write('javascript.pack', pack([['layer.js', layer]]));
  writeVersion('javascript', ['src/languages/javascript'], [layer]);

  const inC = (...names) => names.map((name) => `src/languages/c/${name}`);
  write('c.pack', pack(filesIn('src/languages/c/guest')));
  writeVersion('c', inC('guest', 'commands.ts', 'prebuilt.ts', 'toolchain.ts'));
  writeVersion('clang', inC('toolchain.ts'));
}
