/** WASI's calls on a path. Any may fail with `EBADF`, `EFAULT`, `ENOENT`, `ENOTDIR` or `ENAMETOOLONG`. */
import { CallFailure } from '../errno.js';
import { MAX_PATH_BYTES, type Path } from '../files/file-system.js';
import { statusOf } from '../files/nodes.js';
import type { Process } from '../process.js';
import { failing, type HostCalls, succeeding } from './host-call.js';
import { APPENDS, Right, writeStatus } from './wasi-streams.js';

/** A WASI program reaches files only through folders that are open when it starts. It gets one: its root. */
const ROOT_DESCRIPTOR = 3;
const ROOT_NAME = '/';

const Open = { creates: 1, mustBeFolder: 2, isExclusive: 4, truncates: 8 } as const;

export function openRoot({ descriptors }: Process): void {
  descriptors.open([], { reads: true, writes: false });
}

function pathAt({ memory, files, descriptors }: Process, fd: number, pointer: number, length: number): Path {
  if (length > MAX_PATH_BYTES) throw new CallFailure('ENAMETOOLONG');
  return files.resolve(memory.slice(pointer, length).toString('latin1'), descriptors.pathOf(fd));
}

function checkIsRoot(fd: number): void {
  if (fd !== ROOT_DESCRIPTOR) throw new CallFailure('EBADF');
}

export const PATH_CALLS: HostCalls = {
  fd_prestat_get({ memory }, fd: number, result: number) {
    checkIsRoot(fd);
    memory.setInt32(result, 0);
    memory.setInt32(result + 4, ROOT_NAME.length);
  },
  fd_prestat_dir_name({ memory }, fd: number, result: number, length: number) {
    checkIsRoot(fd);
    memory.slice(result, length).write(ROOT_NAME);
  },
  /** Fails with `EEXIST`, `EISDIR`, `EROFS`, `EMFILE` and `ENOSPC`. */
  path_open(
    process,
    fd: number,
    _follows: number,
    name: number,
    length: number,
    how: number,
    rights: bigint,
    _inherited: bigint,
    flags: number,
    result: number,
  ) {
    const wanted = Number(BigInt.asUintN(32, rights));
    const opened = process.descriptors.open(pathAt(process, fd, name, length), {
      reads: (wanted & Right.read) !== 0,
      writes: (wanted & Right.write) !== 0,
      appends: (flags & APPENDS) !== 0,
      creates: (how & Open.creates) !== 0,
      mustBeFolder: (how & Open.mustBeFolder) !== 0,
      isExclusive: (how & Open.isExclusive) !== 0,
      truncates: (how & Open.truncates) !== 0,
    });
    process.memory.setInt32(result, opened);
  },
  path_filestat_get(process, fd: number, _follows: number, name: number, length: number, result: number) {
    writeStatus(process, result, statusOf(process.files.find(pathAt(process, fd, name, length))));
  },
  /** This and the next three fail with `EROFS`, and with `EEXIST`, `ENOTEMPTY` or `EISDIR` as on Linux. */
  path_create_directory: (process, fd: number, name: number, length: number) =>
    process.files.makeFolder(pathAt(process, fd, name, length)),
  path_remove_directory: (process, fd: number, name: number, length: number) =>
    process.files.removeFolder(pathAt(process, fd, name, length)),
  path_unlink_file: (process, fd: number, name: number, length: number) =>
    process.files.removeFile(pathAt(process, fd, name, length)),
  path_rename: (
    process,
    fd: number,
    name: number,
    length: number,
    toFd: number,
    to: number,
    toLength: number,
  ) => process.files.rename(pathAt(process, fd, name, length), pathAt(process, toFd, to, toLength)),
  /** Nothing is a link, so it fails with `EINVAL` at best. */
  path_readlink(process, fd: number, name: number, length: number) {
    process.files.find(pathAt(process, fd, name, length));
    throw new CallFailure('EINVAL');
  },
  path_link: failing('EPERM'),
  path_symlink: failing('EPERM'),
  path_filestat_set_times: succeeding,
};
