/** WASI's calls on a descriptor. Any may fail with `EBADF` or `EFAULT`. */
import { NAME_STEPS } from '../costs.js';
import { CallFailure } from '../errno.js';
import { FileType, type Status, statusOf } from '../files/nodes.js';
import { Whence } from '../files/open-file.js';
import type { Process } from '../process.js';
import { type HostCalls, succeeding } from './host-call.js';

const MAX_VECTORS = 1024;
const VECTOR_BYTES = 8;

export const Right = { read: 2, write: 64 } as const;
export const APPENDS = 1;

/** A C library takes a device that cannot seek for a terminal. Nothing here is one. */
const ALL_RIGHTS = 2 ** 30 - 1;

/** Moves each piece of a scattered buffer in turn, until one is not moved whole. */
function transfer(
  { memory, steps }: Process,
  vectors: number,
  count: number,
  move: (piece: Uint8Array, done: number) => number,
): number {
  if (count < 0 || count > MAX_VECTORS) throw new CallFailure('EINVAL');
  let done = 0;
  for (let vector = vectors; vector < vectors + count * VECTOR_BYTES; vector += VECTOR_BYTES) {
    const piece = memory.slice(memory.int32(vector), memory.int32(vector + 4));
    const moved = move(piece, done);
    done += moved;
    steps.chargeBytes(moved + (count > 2 ? VECTOR_BYTES * VECTOR_BYTES : 0));
    if (moved < piece.length) break;
  }
  return done;
}

export function writeStatus(
  { memory }: Process,
  pointer: number,
  { type, inode, size, modifiedAtMs }: Status,
): void {
  const nanos = BigInt(Math.floor(modifiedAtMs)) * 1_000_000n;
  [1, inode, type, 1, size, nanos, nanos, nanos].forEach((value, index) =>
    memory.setInt64(pointer + 8 * index, value),
  );
}

/** Fails with `ENOTDIR`. The last entry is cut short where the buffer ends, as WASI has it. */
function readFolder(
  process: Process,
  fd: number,
  buffer: number,
  length: number,
  cookie: bigint,
  used: number,
): void {
  const { memory, descriptors, steps } = process;
  const into = memory.slice(buffer, length);
  const listing = descriptors.listing(fd, Number(cookie));
  let offset = 0;
  for (let index = Number(cookie); offset < length; index++) {
    const [name, node] = listing[index] ?? [];
    if (name === undefined || !node) break;
    const { inode, type } = statusOf(node);
    const entry = Buffer.alloc(24 + name.length);
    entry.writeUInt32LE(index + 1, 0);
    entry.writeUInt32LE(inode, 8);
    entry.writeUInt32LE(name.length, 16);
    entry.writeUInt8(type, 20);
    entry.write(name, 24, 'latin1');
    offset += entry.copy(into, offset);
    steps.charge(NAME_STEPS);
  }
  memory.setInt32(used, offset);
}

export const STREAM_CALLS: HostCalls = {
  /** Fails with `EISDIR`. A pipe gives what it has, and is not asked again for the next piece. */
  fd_read(process, fd: number, vectors: number, count: number, result: number) {
    const file = process.descriptors.get(fd);
    const waits = file.status.type === FileType.pipe;
    const read = transfer(process, vectors, count, (piece, done) =>
      waits && done > 0 ? 0 : file.read(piece),
    );
    process.memory.setInt32(result, read);
  },
  /** Fails with `ENOSPC`. */
  fd_write(process, fd: number, vectors: number, count: number, result: number) {
    const file = process.descriptors.get(fd);
    process.memory.setInt32(
      result,
      transfer(process, vectors, count, (piece) => file.write(piece)),
    );
  },
  /** This, `fd_pwrite` and `fd_seek` fail with `ESPIPE` and `EINVAL`. */
  fd_pread(process, fd: number, vectors: number, count: number, at: bigint, result: number) {
    const file = process.descriptors.get(fd);
    process.memory.setInt32(
      result,
      transfer(process, vectors, count, (piece, done) => file.read(piece, Number(at) + done)),
    );
  },
  fd_pwrite(process, fd: number, vectors: number, count: number, at: bigint, result: number) {
    const file = process.descriptors.get(fd);
    process.memory.setInt32(
      result,
      transfer(process, vectors, count, (piece, done) => file.write(piece, Number(at) + done)),
    );
  },
  fd_seek({ memory, descriptors }, fd: number, offset: bigint, whence: number, result: number) {
    memory.setInt64(result, descriptors.get(fd).seek(Number(offset), whence));
  },
  fd_tell({ memory, descriptors }, fd: number, result: number) {
    memory.setInt64(result, descriptors.get(fd).seek(0, Whence.here));
  },
  fd_close: ({ descriptors }, fd: number) => descriptors.close(fd),
  fd_renumber({ descriptors }, from: number, to: number) {
    descriptors.place(to, descriptors.get(from));
    if (from !== to) descriptors.close(from);
  },
  fd_fdstat_get({ memory, descriptors }, fd: number, result: number) {
    const { status, access } = descriptors.get(fd);
    const lacking = (access.reads ? 0 : Right.read) | (access.writes ? 0 : Right.write);
    memory.setInt64(result, status.type | ((access.appends ? APPENDS : 0) << 16));
    memory.setInt64(result + 8, ALL_RIGHTS & ~lacking);
    memory.setInt64(result + 16, ALL_RIGHTS);
  },
  fd_fdstat_set_flags({ descriptors }, fd: number, flags: number) {
    descriptors.get(fd).access.appends = (flags & APPENDS) !== 0;
  },
  fd_filestat_get: (process, fd: number, result: number) =>
    writeStatus(process, result, process.descriptors.get(fd).status),
  /** Fails with `EINVAL` and `ENOSPC`. */
  fd_filestat_set_size: ({ descriptors }, fd: number, size: bigint) =>
    descriptors.get(fd).resize(Number(size)),
  fd_readdir: readFolder,
  fd_filestat_set_times: succeeding,
  fd_advise: succeeding,
  fd_sync: succeeding,
  fd_datasync: succeeding,
};
