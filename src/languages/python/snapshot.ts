/** Tunes, meters and starts CPython, which takes seconds. The build does it. */
import type { Host } from '../../run/host.js';
import { fileIn, unpack } from '../../run/pack.js';
import { readOnlyTree } from '../../wasm/files/nodes.js';
import { ownWork } from '../../wasm/guest-language.js';
import { compileImage, packImage, takeSnapshot } from '../../wasm/image.js';
import { launchOwnWork } from '../../wasm/launch.js';
import type { Process } from '../../wasm/process.js';
import type { Profile } from '../../wasm/tuning/profile.js';
import { meteredInterpreter, tunedBinary } from './binary.js';
import { boot, CPYTHON, placeText, runStatement } from './interpreter.js';
import { libraryTree, WORKING_FOLDER } from './kit.js';

/** The offset of `tp_str` in a type. */
const TEXT_SLOT = 68;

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

export function makeImage(host: Host, profile: Profile): Uint8Array {
  const metered = meteredInterpreter(tunedBinary(host.supplies, profile));
  const driverSource = fileIn(unpack(host.supplies.builtFile('python.pack')), '_paddock.py');
  const mounts = { lib: libraryTree(host), paddock: readOnlyTree([['_paddock.py', driverSource]]) };
  let driver = 0;
  const snapshot = launchOwnWork(
    {
      image: compileImage(metered),
      kind: CPYTHON,
      layout: { workingFolder: WORKING_FOLDER, files: [], mounts },
      args: ['python'],
      depth: 0,
      main(process) {
        boot(process);
        runStatement(process, "import sys; sys.path.insert(0, '/paddock'); import _paddock");
        rewordErrors(process);
        driver = process.guest.call('PySys_GetObject', placeText(process, '_paddock_driver'));
      },
      conclude: (process) => takeSnapshot(process),
    },
    ownWork(host),
  );
  return packImage({ ...metered, snapshot, notes: { driver } });
}
