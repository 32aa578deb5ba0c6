import { MIB } from '../../run/limits.js';
import { CallFailure } from '../errno.js';
import type { File } from './nodes.js';

/** What a guest may write in all, and how many files and folders it may add. Past either, its disk is full. */
export const MAX_WRITTEN_BYTES = 64 * MIB;
export const MAX_ADDED_ENTRIES = 1024;

export interface DiskOptions {
  /** Counts bytes toward the memory limit, or gives them back. */
  hold(bytes: number): void;
  /** Charges for moving this many bytes. */
  touch(bytes: number): void;
  nowMs(): number;
}

/** The contents of a run's files, and the caps on them. */
export class Disk {
  private writtenBytes = 0;
  private addedEntries = 0;
  private inodes = 0;

  constructor(private readonly options: DiskOptions) {}

  get nowMs(): number {
    return this.options.nowMs();
  }

  nextInode(): number {
    return ++this.inodes;
  }

  countEntries(change: number): void {
    if (this.addedEntries + change > MAX_ADDED_ENTRIES) throw new CallFailure('ENOSPC');
    this.addedEntries += change;
  }

  write(file: File, offset: number, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.resize(file, Math.max(file.size, offset + bytes.length));
    file.bytes.set(bytes, offset);
  }

  resize(file: File, size: number): void {
    if (file.isReadOnly) throw new CallFailure('EROFS');
    if (size < 0) throw new CallFailure('EINVAL');
    const isOwn = file.countedBytes !== undefined;
    this.count(file, size);
    // Room to grow is kept within twice the size, which is what counts.
    if (!isOwn || size > file.bytes.length || size < file.size) {
      this.options.touch(size);
      const bytes = new Uint8Array(size > file.size ? Math.max(size, 2 * file.size) : size);
      bytes.set(file.content.subarray(0, size));
      file.bytes = bytes;
    }
    file.size = size;
    file.modifiedAtMs = this.nowMs;
  }

  retain(file: File): void {
    if (!file.isReadOnly) file.references++;
  }

  /** A file counts until it has no name and nobody has it open. */
  release(file: File): void {
    if (!file.isReadOnly && --file.references === 0) this.count(file, 0);
  }

  private count(file: File, size: number): void {
    const change = size - (file.countedBytes ?? 0);
    if (this.writtenBytes + change > MAX_WRITTEN_BYTES) throw new CallFailure('ENOSPC');
    this.options.hold(change);
    this.writtenBytes += change;
    file.countedBytes = size;
  }
}
