import type { Host } from '../../run/host.js';
import { unpack } from '../../run/pack.js';
import { ownWork } from '../../wasm/guest-language.js';
import { compileImage } from '../../wasm/image.js';
import { launchOwnWork } from '../../wasm/launch.js';
import { type Profile, PROFILING_BYTES, withCounters } from '../../wasm/tuning/profile.js';
import { meteredInterpreter, pythonBinary } from './binary.js';
import { boot, CPYTHON, runStatement } from './interpreter.js';
import { libraryTree } from './kit.js';

/** What CPython does for `guest/training.py`. Like any run, it is the same on every machine. The build calls it. */
export function profileInterpreter(host: Host): Profile {
  const counted = withCounters(pythonBinary(host.supplies));
  return launchOwnWork(
    {
      image: compileImage(meteredInterpreter(counted.module, PROFILING_BYTES)),
      kind: CPYTHON,
      layout: { files: unpack(host.supplies.builtFile('python.pack')), mounts: { lib: libraryTree(host) } },
      args: ['python'],
      depth: 0,
      main(process) {
        boot(process);
        runStatement(process, "exec(open('/training.py').read())");
      },
      conclude: ({ memory }) => counted.read(memory.bytes),
    },
    ownWork(host),
  );
}
