import { CallFailure } from '../errno.js';
import type { Disk } from './disk.js';
import type { Path } from './file-system.js';
import { File, Folder, type Node, type Status, statusOf, type Stream } from './nodes.js';

export interface Access {
  reads: boolean;
  writes: boolean;
  appends?: boolean;
}

export const Whence = { start: 0, here: 1, end: 2 } as const;

/** What a descriptor refers to. Its duplicates share its position. */
export class OpenFile {
  position = 0;
  /** A folder's entries as they were when listing began, so that removing them meanwhile skips none. */
  listing: [string, Node][] | undefined;

  constructor(
    readonly target: File | Folder | Stream,
    readonly access: Access,
    private readonly disk: Disk,
    readonly path: Path = [],
  ) {}

  get status(): Status {
    return statusOf(this.target);
  }

  /** With `at`, the position is neither used nor moved. */
  read(into: Uint8Array, at?: number): number {
    const { target } = this;
    if (target instanceof Folder) throw new CallFailure('EISDIR');
    if (!this.access.reads) throw new CallFailure('EBADF');
    if (!(target instanceof File)) return this.stream(at).read?.(into) ?? 0;
    const start = this.checked(at ?? this.position);
    const bytes = target.content.subarray(start, start + into.length);
    into.set(bytes);
    if (at === undefined) this.position += bytes.length;
    return bytes.length;
  }

  write(bytes: Uint8Array, at?: number): number {
    const { target } = this;
    if (!this.access.writes) throw new CallFailure('EBADF');
    if (target instanceof File) {
      const start = this.checked(at ?? (this.access.appends ? target.size : this.position));
      this.disk.write(target, start, bytes);
      if (at === undefined) this.position = start + bytes.length;
    } else {
      this.stream(at).write?.(bytes);
    }
    return bytes.length;
  }

  seek(offset: number, whence: number): number {
    if (!(this.target instanceof File || this.target instanceof Folder)) throw new CallFailure('ESPIPE');
    const base = [0, this.position, this.target.size][whence] ?? NaN;
    this.position = this.checked(base + offset);
    return this.position;
  }

  resize(size: number): void {
    if (!(this.target instanceof File) || !this.access.writes) throw new CallFailure('EINVAL');
    this.disk.resize(this.target, size);
  }

  private stream(at: number | undefined): Stream {
    if (at !== undefined) throw new CallFailure('ESPIPE');
    return this.target as Stream;
  }

  private checked(position: number): number {
    if (!Number.isSafeInteger(position) || position < 0) throw new CallFailure('EINVAL');
    return position;
  }
}
