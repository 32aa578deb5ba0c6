import type { Host } from '../../run/host.js';
import { unpack } from '../../run/pack.js';
import { readOnlyTree } from '../../wasm/files/nodes.js';
import { ownWork } from '../../wasm/guest-language.js';
import { compileImage } from '../../wasm/image.js';
import { launchOwnWork } from '../../wasm/launch.js';
import { meteredInterpreter, PYODIDE, pythonBinary } from './binary.js';
import { boot, CPYTHON, runStatement } from './interpreter.js';

/**
 * The standard library with its bytecode, as a pack. The package has only the source, and compiling that on import
 * would cost a program a hundred million steps. It takes a while, so the build does it.
 */
export function compileLibrary(host: Host): Uint8Array {
  const { supplies } = host;
  const lib = readOnlyTree([['python314.zip', supplies.packageFile(PYODIDE, 'python_stdlib.zip')]]);
  return launchOwnWork(
    {
      image: compileImage(meteredInterpreter(pythonBinary(supplies))),
      kind: CPYTHON,
      layout: { files: unpack(supplies.builtFile('python.pack')), mounts: { lib } },
      args: ['python'],
      depth: 0,
      main(process) {
        boot(process);
        runStatement(process, "exec(open('/compile_library.py').read())");
      },
      conclude: ({ files }) => files.contentOf('library.pack', []) ?? new Uint8Array(),
    },
    ownWork(host),
  );
}
