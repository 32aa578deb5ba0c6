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
import { noticesFor } from './notices.js';

const OUT = 'dist/guests';

/** Compiling Python's library and profiling its interpreter take a while, so a build reuses the last one's. */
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

/** What `make` gives, or gave to an earlier build of the same inputs. */
async function reused(name, inputs, make) {
  const cached = join(CACHE, `${name}-${digest(inputs)}`);
  if (!existsSync(cached)) {
    const { unattendedHost } = await import('../dist/sandbox/thread-host.js');
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${cached}.${process.pid}`, make(unattendedHost()));
    renameSync(`${cached}.${process.pid}`, cached);
  }
  return readFileSync(cached);
}

async function buildPython(write) {
  const { pack } = await import('../dist/run/pack.js');
  const { PYODIDE } = await import('../dist/languages/python/interpreter.js');
  const { compileLibrary } = await import('../dist/languages/python/library.js');
  const { profileInterpreter } = await import('../dist/languages/python/training.js');
  const files = filesIn('src/languages/python/guest');
  const inputs = (pattern) => [PYODIDE, ...files.filter(([name]) => pattern.test(name)).flat()];
  write('python.pack', pack(files));
  write('python-library.pack', await reused('python-library', inputs(/\/|^compile_library/), compileLibrary));
  const profiling = [
    ...inputs(/\/|^training/),
    readFileSync('src/wasm/tuning/profile.ts'),
    readFileSync('src/languages/python/interpreter.ts'),
  ];
  write(
    'python-profile.json',
    await reused('python-profile', profiling, (host) => JSON.stringify(profileInterpreter(host))),
  );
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
  const contents = (path) => (statSync(path).isFile() ? [readFileSync(path)] : filesIn(path).flat());
  const sources = ['src/run/pack.ts', ...paths].flatMap(contents);
  writeFileSync(join(OUT, `${name}.version`), digest([...sources, ...generated]));
}

export async function buildGuests() {
  const { pack } = await import('../dist/run/pack.js');
  mkdirSync(OUT, { recursive: true });
  const write = (name, bytes) => writeFileSync(join(OUT, name), bytes);

  await buildPython(write);
  writeVersion('python', ['src/wasm', 'src/languages/python']);

  const { layer, inputs } = await javaScriptLayer();
  write('NOTICES.txt', noticesFor(inputs));
  write('javascript.pack', pack([['layer.js', layer]]));
  writeVersion('javascript', ['src/wasm', 'src/languages/javascript'], [layer]);

  const inC = (...names) => names.map((name) => `src/languages/c/${name}`);
  write('c.pack', pack(filesIn('src/languages/c/guest')));
  writeVersion('c', inC('guest', 'commands.ts', 'prebuilt.ts', 'toolchain.ts'));
  const metering = ['binary', 'metering', 'costs.ts', 'image.ts'].map((name) => `src/wasm/${name}`);
  writeVersion('clang', [...metering, ...inC('toolchain.ts')]);
}
