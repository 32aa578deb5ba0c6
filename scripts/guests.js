// Builds dist/guests: the code that runs inside each guest, and Python, compiled and started.
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join, relative, sep } from 'node:path';
import { build } from 'esbuild';
import { noticesFor } from './notices.js';

const OUT = 'dist/guests';

/** Python's library and image take a while to make, so a build reuses the last one's. */
const CACHE = 'node_modules/.cache/paddock';

/** Each file under a folder, by its path from there. */
function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
    .map((path) => [relative(folder, path).replaceAll(sep, '/'), readFileSync(path)]);
}

function contentsOf(path) {
  return statSync(path).isFile() ? [readFileSync(path)] : filesIn(path).flat();
}

function digest(parts) {
  return parts
    .reduce((hash, part) => hash.update(part).update('\0'), createHash('sha256'))
    .digest('hex')
    .slice(0, 16);
}

/** What `make` gives, or gave to an earlier build of the same inputs. */
async function reused(name, inputs, make) {
  const cached = join(CACHE, `${name}-${digest(inputs)}`);
  if (!existsSync(cached)) {
    const { unattendedHost } = await import('../dist/sandbox/thread-host.js');
    mkdirSync(CACHE, { recursive: true });
    for (const old of readdirSync(CACHE).filter((each) => each.startsWith(name))) rmSync(join(CACHE, old));
    writeFileSync(`${cached}.${process.pid}`, make(unattendedHost()));
    renameSync(`${cached}.${process.pid}`, cached);
  }
  return readFileSync(cached);
}

async function buildPython(write) {
  const { pack } = await import('../dist/run/pack.js');
  const { PYODIDE } = await import('../dist/languages/python/binary.js');
  const { compileLibrary, makeImage } = await import('../dist/languages/python/build.js');
  const files = filesIn('src/languages/python/guest');
  const inputs = (pattern) => [PYODIDE, ...files.filter(([name]) => pattern.test(name)).flat()];
  write('python.pack', pack(files));
  write('python-library.pack', await reused('python-library', inputs(/\/|^compile_library/), compileLibrary));
  const everything = ['src/run/pack.ts', 'src/wasm', 'src/languages/python'].flatMap(contentsOf);
  write('python.image', await reused('python-image', everything, makeImage));
}

/** One script, whose value is the function that the host calls, and the files that went into it. */
async function javaScriptLayer() {
  const { outputFiles, metafile } = await build({
    entryPoints: ['src/languages/javascript/guest/main.js'],
    bundle: true,
    write: false,
    metafile: true,
    format: 'iife',
    globalName: 'exported',
    banner: { js: '(() => {' },
    footer: { js: 'return exported.layer; })()' },
    define: { global: 'globalThis' },
    keepNames: true,
    minifyWhitespace: true,
    logLevel: 'warning',
  });
  return { layer: outputFiles[0].contents, inputs: Object.keys(metafile.inputs) };
}

/** What is cached on disk is keyed by a digest of all that goes into it. */
function writeVersion(name, paths, generated = []) {
  const sources = ['src/run/pack.ts', ...paths].flatMap(contentsOf);
  writeFileSync(join(OUT, `${name}.version`), digest([...sources, ...generated]));
}

export async function buildGuests() {
  const { pack } = await import('../dist/run/pack.js');
  mkdirSync(OUT, { recursive: true });
  const write = (name, bytes) => writeFileSync(join(OUT, name), bytes);

  await buildPython(write);

  const { layer, inputs } = await javaScriptLayer();
  write('NOTICES.txt', noticesFor(inputs));
  write('javascript.pack', pack([['layer.js', layer]]));
  writeVersion('javascript', ['src/wasm', 'src/languages/javascript'], [layer]);

  const inC = (...names) => names.map((name) => `src/languages/c/${name}`);
  write('c.pack', pack(filesIn('src/languages/c/guest')));
  writeVersion('c', inC('guest', 'commands.ts', 'prebuilt.ts', 'toolchain.ts'));
  const metering = ['binary', 'metering', 'costs.ts', 'image.ts', 'own-work.ts'].map(
    (name) => `src/wasm/${name}`,
  );
  writeVersion('clang', [...metering, ...inC('toolchain.ts')]);
}
