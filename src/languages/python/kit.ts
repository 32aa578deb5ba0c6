/** Python, started and ready: what each run is a copy of. */
import type { Host } from '../../run/host.js';
import { fileIn, unpack } from '../../run/pack.js';
import { type Folder, readOnlyTree } from '../../wasm/files/nodes.js';
import { ownWork } from '../../wasm/guest-language.js';
import { compileImage, type Image, packImage, takeSnapshot, unpackImage } from '../../wasm/image.js';
import { launchOwnWork } from '../../wasm/launch.js';
import type { Process } from '../../wasm/process.js';
import { boot, CPYTHON, meteredInterpreter, placeText, runStatement, tunedBinary } from './interpreter.js';

export const WORKING_FOLDER = 'program';

/** `driver` is the address of the function through which the host talks to `_paddock.py`. */
export type PythonImage = Image & { notes: { driver: number } };

let library: Folder | undefined;

export function libraryTree({ supplies }: Host): Folder {
  if (library) return library;
  const packed = supplies.kept('python-library', () => supplies.builtFile('python-library.pack'));
  const files = [...unpack(packed)].map(([name, bytes]) => [`python3.14/${name}`, bytes] as const);
  return (library = readOnlyTree(files));
}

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

function makeImage(host: Host): Uint8Array {
  const metered = meteredInterpreter(tunedBinary(host.supplies));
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

export function pythonImage(host: Host): PythonImage {
  const { supplies } = host;
  return supplies.kept('python', () => unpackImage(supplies.onDisk('python', () => makeImage(host))));
}
