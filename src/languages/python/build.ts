/** What the build makes of CPython, since each takes seconds: its compiled library, and its tuned and started image. */
import type { Host } from '../../run/host.js';
import { fileIn, unpack } from '../../run/pack.js';
import { type Folder, readOnlyTree } from '../../wasm/files/nodes.js';
import { compileImage } from '../../wasm/image.js';
import { WORKING_FOLDER } from '../../wasm/interpreted-program.js';
import type { MeteredBytes } from '../../wasm/metering/rewrite.js';
import { launchOwnWork, packStarted } from '../../wasm/own-work.js';
import type { Process } from '../../wasm/process.js';
import { type Profile, PROFILING_BYTES, withCounters } from '../../wasm/tuning/profile.js';
import { meteredInterpreter, PYODIDE, pythonBinary, tunedBinary } from './binary.js';
import { boot, CPYTHON, placeText } from './interpreter.js';
import { libraryTree } from './kit.js';

const PLAIN_START = { kind: CPYTHON, args: ['python'], depth: 0 };

/** The offset of `tp_str` in a type. */
const TEXT_SLOT = 68;

/** Those of `guest/`. */
function guestFiles({ supplies }: Host): Map<string, Uint8Array> {
  return unpack(supplies.builtFile('python.pack'));
}

/** If it raises, the guest exits with 1. */
function runStatement(process: Process, statement: string): void {
  if (process.guest.call('PyRun_SimpleStringFlags', placeText(process, statement), 0) !== 0)
    process.stop({ kind: 'exit', code: 1 });
}

/** Runs a file of `guest/` in a fresh interpreter, whose library is `lib`. */
function runScript<Report>(
  host: Host,
  { script, metered, lib }: { script: string; metered: MeteredBytes; lib: Folder },
  conclude: (process: Process) => Report,
): Report {
  return launchOwnWork(host, {
    ...PLAIN_START,
    image: compileImage(metered),
    layout: { files: guestFiles(host), mounts: { lib } },
    main(process) {
      boot(process);
      runStatement(process, `exec(open('/${script}').read())`);
    },
    conclude,
  });
}

/**
 * The standard library with its bytecode, as a pack. The package has only the source, and compiling that on import
 * would cost a program a hundred million steps.
 */
export function compileLibrary(host: Host): Uint8Array {
  const { supplies } = host;
  const lib = readOnlyTree([['python314.zip', supplies.packageFile(PYODIDE, 'python_stdlib.zip')]]);
  return runScript(
    host,
    { script: 'compile_library.py', metered: meteredInterpreter(pythonBinary(supplies)), lib },
    ({ files }) => files.contentOf('library.pack', []) ?? new Uint8Array(),
  );
}

/** What CPython does for `guest/training.py`. Like any run, it is the same on every machine. */
function profileInterpreter(host: Host): Profile {
  const counted = withCounters(pythonBinary(host.supplies));
  const metered = meteredInterpreter(counted.module, PROFILING_BYTES);
  return runScript(host, { script: 'training.py', metered, lib: libraryTree(host) }, ({ memory }) =>
    counted.read(memory.bytes),
  );
}

/** Finishes what `_linux_errors.py` begins. */
function rewordErrors(process: Process): void {
  const { guest, memory } = process;
  const types = guest.call('PySys_GetObject', placeText(process, '_paddock_error_types'));
  const slot = memory.int32(guest.call('PyList_GetItem', types, 0) + TEXT_SLOT);
  for (let index = 1; index < guest.call('PyList_Size', types); index++) {
    const type = guest.call('PyList_GetItem', types, index);
    memory.setInt32(type + TEXT_SLOT, slot);
    guest.call('PyType_Modified', type);
  }
}

/** The library must have been built. */
export function makeImage(host: Host): Uint8Array {
  const metered = meteredInterpreter(tunedBinary(host.supplies, profileInterpreter(host)));
  const paddock = readOnlyTree([['_paddock.py', fileIn(guestFiles(host), '_paddock.py')]]);
  const layout = { workingFolder: WORKING_FOLDER, files: [], mounts: { lib: libraryTree(host), paddock } };
  return packStarted(host, metered, { ...PLAIN_START, layout }, (process) => {
    boot(process);
    runStatement(process, "import sys; sys.path.insert(0, '/paddock'); import _paddock");
    rewordErrors(process);
    return { driver: process.guest.call('PySys_GetObject', placeText(process, '_paddock_driver')) };
  });
}
