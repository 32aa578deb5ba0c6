/** The Linux calls on files that Emscripten's C library makes besides WASI's. They fail as those do. */
import { PAGE_BYTES } from '../binary/format.js';
import { NAME_STEPS } from '../costs.js';
import { CallFailure } from '../errno.js';
import { MAX_PATH_BYTES, type Path } from '../files/file-system.js';
import { File, FileType, type Status, statusOf } from '../files/nodes.js';
import type { Process } from '../process.js';
import { type HostCalls, succeeding } from './host-call.js';

/** Stands for the working folder where a call takes a folder's descriptor. */
const HERE = -100;

const Open = {
  mode: 3,
  writeOnly: 1,
  both: 2,
  creates: 0o100,
  isExclusive: 0o200,
  truncates: 0o1000,
  appends: 0o2000,
  mustBeFolder: 0o200000,
};
const Control = { duplicate: 0, getFlags: 3, setFlags: 4, duplicateClosing: 1030 };
const CLOSE_ON_EXEC_REQUESTS = [0x5450, 0x5451];
const REMOVES_FOLDER = 0x200;
const EMPTY_PATH = 0x1000;
const MAY_WRITE = 2;
const SHARED_MAPPING = 1;
const READY_EVENTS = 0b101;
const MAX_POLLED = 1024;

const ENTRY_BYTES = 280;
const STATUS_BYTES = 96;
const BLOCK_BYTES = 4096;

/** The high four bits of a mode, which are also the type of a folder's entry. */
const LINUX_TYPES = { [FileType.pipe]: 1, [FileType.device]: 2, [FileType.folder]: 4, [FileType.file]: 8 };

function pathAt({ memory, files, descriptors }: Process, fd: number, pointer: number): Path {
  const name = memory.terminated(pointer, MAX_PATH_BYTES).toString('latin1');
  return files.resolve(name, fd === HERE || name.startsWith('/') ? undefined : descriptors.pathOf(fd));
}

function statusAt(process: Process, fd: number, pointer: number): Status {
  return statusOf(process.files.find(pathAt(process, fd, pointer)));
}

function writeStatus(
  { memory }: Process,
  pointer: number,
  { type, inode, size, modifiedAtMs, isReadOnly }: Status,
): void {
  const permissions = (type === FileType.folder ? 0o555 : 0o444) | (isReadOnly ? 0 : 0o200);
  memory.slice(pointer, STATUS_BYTES).fill(0);
  [1, (LINUX_TYPES[type] << 12) | permissions, 1].forEach((value, index) =>
    memory.setInt32(pointer + 4 * index, value),
  );
  memory.setInt64(pointer + 24, size);
  memory.setInt32(pointer + 32, BLOCK_BYTES);
  memory.setInt32(pointer + 36, Math.ceil(size / 512));
  for (const time of [40, 56, 72]) {
    memory.setInt64(pointer + time, Math.floor(modifiedAtMs / 1000));
    memory.setInt32(pointer + time + 8, (modifiedAtMs % 1000) * 1e6);
  }
  memory.setInt64(pointer + 88, inode);
}

function readFolder(
  { memory, descriptors, steps }: Process,
  fd: number,
  buffer: number,
  length: number,
): number {
  const folder = descriptors.get(fd);
  const listing = descriptors.listing(fd, folder.position);
  const entries = listing.slice(folder.position, folder.position + Math.floor(length / ENTRY_BYTES));
  steps.charge(entries.length * NAME_STEPS);
  entries.forEach(([name, node], index) => {
    const { inode, type } = statusOf(node);
    const entry = memory.slice(buffer + index * ENTRY_BYTES, ENTRY_BYTES).fill(0);
    entry.writeUInt32LE(inode, 0);
    entry.writeUInt32LE(++folder.position, 8);
    entry.writeUInt16LE(ENTRY_BYTES, 16);
    entry.writeUInt8(LINUX_TYPES[type], 18);
    entry.write(name, 19, 'latin1');
  });
  return entries.length * ENTRY_BYTES;
}

/** Locks and close-on-exec succeed and mean nothing, since there is no other process. */
function control({ memory, descriptors }: Process, fd: number, command: number, rest: number): number {
  const { access } = descriptors.get(fd);
  if (command === Control.duplicate || command === Control.duplicateClosing)
    return descriptors.duplicate(fd, memory.int32(rest));
  if (command === Control.setFlags) access.appends = (memory.int32(rest) & Open.appends) !== 0;
  if (command !== Control.getFlags) return 0;
  const mode = access.reads ? Open.both : Open.writeOnly;
  return (access.writes ? mode : 0) | (access.appends ? Open.appends : 0);
}

/** Descriptors are always ready. With none to wait for, it sleeps. */
function poll({ memory, clock, steps }: Process, requests: number, count: number, timeoutMs: number): number {
  if (count < 0 || count > MAX_POLLED) throw new CallFailure('EINVAL');
  steps.charge(count);
  if (count === 0) clock.sleepMs(timeoutMs);
  for (let index = 0; index < count; index++) {
    const request = memory.slice(requests + 8 * index, 8);
    request.writeUInt16LE(request.readUInt16LE(4) & READY_EVENTS, 6);
  }
  return count;
}

/** A mapping is a copy, which the guest frees. One whose changes should reach the file fails with `ENOSYS`. */
function mapFile(
  { guest, memory, descriptors, steps }: Process,
  length: number,
  protection: number,
  flags: number,
  fd: number,
  offset: bigint,
  isAllocated: number,
  result: number,
): void {
  const file = descriptors.get(fd);
  if (protection & MAY_WRITE && flags & SHARED_MAPPING) throw new CallFailure('ENOSYS');
  if (length <= 0 || file.status.type !== FileType.file) throw new CallFailure('EINVAL');
  const copy = guest.call('emscripten_builtin_memalign', PAGE_BYTES, length);
  if (copy === 0) throw new CallFailure('EINVAL');
  steps.chargeBytes(length);
  file.read(memory.slice(copy, length).fill(0), Number(offset));
  memory.setInt32(isAllocated, 1);
  memory.setInt32(result, copy);
}

export const FILE_CALLS: HostCalls = {
  __syscall_openat: (process, fd: number, name: number, flags: number) =>
    process.descriptors.open(pathAt(process, fd, name), {
      reads: (flags & Open.mode) !== Open.writeOnly,
      writes: (flags & Open.mode) !== 0,
      appends: (flags & Open.appends) !== 0,
      creates: (flags & Open.creates) !== 0,
      isExclusive: (flags & Open.isExclusive) !== 0,
      truncates: (flags & Open.truncates) !== 0,
      mustBeFolder: (flags & Open.mustBeFolder) !== 0,
    }),
  __syscall_stat64: (process, name: number, result: number) =>
    writeStatus(process, result, statusAt(process, HERE, name)),
  __syscall_lstat64: (process, name: number, result: number) =>
    writeStatus(process, result, statusAt(process, HERE, name)),
  __syscall_fstat64: (process, fd: number, result: number) =>
    writeStatus(process, result, process.descriptors.get(fd).status),
  __syscall_newfstatat: (process, fd: number, name: number, result: number, flags: number) =>
    writeStatus(
      process,
      result,
      flags & EMPTY_PATH ? process.descriptors.get(fd).status : statusAt(process, fd, name),
    ),
  __syscall_faccessat(process, fd: number, name: number, mode: number) {
    if (statusAt(process, fd, name).isReadOnly && mode & MAY_WRITE) throw new CallFailure('EACCES');
  },
  __syscall_readlinkat(process, fd: number, name: number) {
    statusAt(process, fd, name);
    throw new CallFailure('EINVAL');
  },
  __syscall_getdents64: readFolder,
  __syscall_mkdirat: (process, fd: number, name: number) =>
    process.files.makeFolder(pathAt(process, fd, name)),
  __syscall_rmdir: (process, name: number) => process.files.removeFolder(pathAt(process, HERE, name)),
  __syscall_unlinkat(process, fd: number, name: number, flags: number) {
    const path = pathAt(process, fd, name);
    if (flags & REMOVES_FOLDER) process.files.removeFolder(path);
    else process.files.removeFile(path);
  },
  __syscall_renameat: (process, fd: number, name: number, toFd: number, to: number) =>
    process.files.rename(pathAt(process, fd, name), pathAt(process, toFd, to)),
  __syscall_ftruncate64: ({ descriptors }, fd: number, size: bigint) =>
    descriptors.get(fd).resize(Number(size)),
  __syscall_truncate64(process, name: number, size: bigint) {
    const node = process.files.find(pathAt(process, HERE, name));
    if (!(node instanceof File)) throw new CallFailure('EINVAL');
    process.files.disk.resize(node, Number(size));
  },
  /** Fails with `ERANGE`. */
  __syscall_getcwd({ memory, files, steps }, buffer: number, length: number) {
    const name = `/${files.workingFolder.join('/')}\0`;
    steps.chargeBytes(name.length);
    if (name.length > length) throw new CallFailure('ERANGE');
    return memory.slice(buffer, length).write(name, 'latin1');
  },
  __syscall_chdir(process, name: number) {
    const path = pathAt(process, HERE, name);
    process.files.folder(path);
    process.files.workingFolder = path;
  },
  __syscall_fchdir({ files, descriptors }, fd: number) {
    files.workingFolder = descriptors.pathOf(fd);
  },
  __syscall_dup: ({ descriptors }, fd: number) => descriptors.duplicate(fd),
  __syscall_dup3: ({ descriptors }, fd: number, to: number) => descriptors.place(to, descriptors.get(fd)),
  __syscall_fcntl64: control,
  __syscall_ioctl({ descriptors }, fd: number, request: number) {
    descriptors.get(fd);
    if (!CLOSE_ON_EXEC_REQUESTS.includes(request)) throw new CallFailure('ENOTTY');
  },
  __syscall_poll: poll,
  __syscall_chmod: (process, name: number) => void statusAt(process, HERE, name),
  __syscall_fchmodat2: (process, fd: number, name: number) => void statusAt(process, fd, name),
  __syscall_fchmod: succeeding,
  /** Times are not changed. `Path.touch` learns from it whether to make the file. */
  __syscall_utimensat: (process, fd: number, name: number) => void (name && statusAt(process, fd, name)),
  _mmap_js: mapFile,
  _munmap_js: succeeding,
  _msync_js: succeeding,
  __syscall_fdatasync: succeeding,
  __syscall_fadvise64: succeeding,
};
