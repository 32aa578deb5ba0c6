/** The tree that a run starts with. */
import type { SeededRandom } from '../random.js';
import type { Disk } from './disk.js';
import type { Path } from './file-system.js';
import { Device, type File, FileType, Folder, plant, type Stream } from './nodes.js';
import { PIPE } from './streams.js';

export interface Layout {
  /** The name of the working folder under the root. The root itself, if absent. */
  workingFolder?: string;
  files: Iterable<readonly [path: string, bytes: Uint8Array]>;
  /** Read-only trees, by their names under the root. */
  mounts?: Record<string, Folder>;
}

export interface Devices {
  stdin: () => Stream | File;
  stdout: Stream;
  stderr: Stream;
  random: SeededRandom;
}

function deviceFolder({ stdin, stdout, stderr, random }: Devices, disk: Disk): Folder {
  const status = { ...PIPE, type: FileType.device };
  const noise: Stream = {
    status,
    read(into) {
      random.fill(into);
      return into.length;
    },
  };
  const folder = new Folder(disk.nextInode(), true);
  const streams = { stdout, stderr, null: { status }, random: noise, urandom: noise };
  folder.entries.set('stdin', new Device(stdin));
  for (const [name, stream] of Object.entries(streams)) folder.entries.set(name, new Device(() => stream));
  return folder;
}

export function buildTree(
  layout: Layout,
  devices: Devices,
  disk: Disk,
): { root: Folder; workingFolder: Path } {
  const newFolder = (): Folder => new Folder(disk.nextInode(), false);
  const root = newFolder();
  const working = layout.workingFolder === undefined ? root : newFolder();
  plant(working, layout.files, () => disk.nextInode());
  const standard = { dev: deviceFolder(devices, disk), tmp: newFolder() };
  for (const [name, folder] of Object.entries(standard))
    if (!root.entries.has(name)) root.entries.set(name, folder);
  for (const [name, folder] of Object.entries(layout.mounts ?? {})) root.entries.set(name, folder);
  if (layout.workingFolder === undefined) return { root, workingFolder: [] };
  root.entries.set(layout.workingFolder, working);
  return { root, workingFolder: [layout.workingFolder] };
}
