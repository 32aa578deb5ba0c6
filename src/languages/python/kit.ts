/** Python as the build left it: started and ready. Each run is a copy of it. */
import type { Host } from '../../run/host.js';
import { unpack } from '../../run/pack.js';
import { type Folder, lazyReadOnlyTree } from '../../wasm/files/nodes.js';
import { type Image, unpackImage } from '../../wasm/image.js';

/** `driver` is the address of the function through which the host talks to `_paddock.py`. */
type PythonImage = Image & { notes: { driver: number } };

export function pythonImage({ supplies }: Host): PythonImage {
  return supplies.kept('python', () => unpackImage(supplies.builtFile('python.image')));
}

export function libraryPack({ supplies }: Host): Uint8Array {
  return supplies.kept('python-library', () => supplies.builtFile('python-library.pack'));
}

let library: Folder | undefined;

export function libraryTree(host: Host): Folder {
  return (library ??= lazyReadOnlyTree(() =>
    [...unpack(libraryPack(host))].map(([name, bytes]) => [`python3.14/${name}`, bytes] as const),
  ));
}
