/** WASI's numbers, which Emscripten shares. */
export const Errno = {
  EACCES: 2,
  EBADF: 8,
  EBUSY: 10,
  EEXIST: 20,
  EFAULT: 21,
  EINVAL: 28,
  EISDIR: 31,
  EMFILE: 33,
  ENAMETOOLONG: 37,
  ENOENT: 44,
  ENOSPC: 51,
  ENOSYS: 52,
  ENOTDIR: 54,
  ENOTEMPTY: 55,
  ENOTTY: 59,
  EPERM: 63,
  ERANGE: 68,
  EROFS: 69,
  ESPIPE: 70,
} as const;

/** A host call has failed, in a way that the guest is told of. It carries no stack: imports cause thousands. */
export class CallFailure {
  constructor(readonly code: keyof typeof Errno) {}
}
