import { CallFailure } from '../errno.js';
import type { Creation, FileSystem, Path } from './file-system.js';
import { Device, File, Folder, type Node } from './nodes.js';
import { type Access, OpenFile } from './open-file.js';

export const MAX_DESCRIPTORS = 256;

export interface OpenOptions extends Access, Creation {
  truncates?: boolean;
  mustBeFolder?: boolean;
}

/** A run's file descriptors. */
export class Descriptors {
  private readonly table: (OpenFile | undefined)[] = [];

  constructor(private readonly files: FileSystem) {}

  get(descriptor: number): OpenFile {
    const file = this.table[descriptor];
    if (!file) throw new CallFailure('EBADF');
    return file;
  }

  /** Where the folder is that a descriptor refers to. */
  pathOf(descriptor: number): Path {
    const { target, path } = this.get(descriptor);
    if (!(target instanceof Folder)) throw new CallFailure('ENOTDIR');
    return path;
  }

  /** A folder's entries, with `.` and `..`. They are read anew when `from` is 0. */
  listing(descriptor: number, from: number): [string, Node][] {
    const folder = this.get(descriptor);
    const path = this.pathOf(descriptor);
    if (from === 0 || !folder.listing) {
      const { files } = this;
      folder.listing = [['.', files.find(path)], ['..', files.find(path.slice(0, -1))], ...files.list(path)];
    }
    return folder.listing;
  }

  open(path: Path, options: OpenOptions): number {
    const descriptor = this.lowestFree(0);
    const { disk } = this.files;
    const node = this.files.findOrCreate(path, options);
    const target = node instanceof Device ? node.target() : node;
    if (options.mustBeFolder && !(target instanceof Folder)) throw new CallFailure('ENOTDIR');
    if (options.writes && target instanceof Folder) throw new CallFailure('EISDIR');
    if (options.writes && target instanceof File && target.isReadOnly) throw new CallFailure('EROFS');
    if (options.truncates && target instanceof File) disk.resize(target, 0);
    return this.place(descriptor, new OpenFile(target, options, disk, path));
  }

  /** Gives the lowest free descriptor that is at least `least`. */
  duplicate(descriptor: number, least = 0): number {
    return this.place(this.lowestFree(least), this.get(descriptor));
  }

  /** Closes whatever `descriptor` referred to. */
  place(descriptor: number, file: OpenFile): number {
    if (descriptor < 0 || descriptor >= MAX_DESCRIPTORS) throw new CallFailure('EBADF');
    if (file.target instanceof File) this.files.disk.retain(file.target);
    if (this.table[descriptor]) this.close(descriptor);
    this.table[descriptor] = file;
    return descriptor;
  }

  close(descriptor: number): void {
    const { target } = this.get(descriptor);
    this.table[descriptor] = undefined;
    if (target instanceof File) this.files.disk.release(target);
  }

  private lowestFree(least: number): number {
    for (let descriptor = Math.max(least, 0); descriptor < MAX_DESCRIPTORS; descriptor++)
      if (!this.table[descriptor]) return descriptor;
    throw new CallFailure('EMFILE');
  }
}
