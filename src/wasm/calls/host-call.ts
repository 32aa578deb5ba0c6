import { CallFailure, Errno } from '../errno.js';
import type { Process } from '../process.js';

/** Its other parameters are the guest's: numbers, or BigInts where they have 64 bits. */
export type HostCall = (process: Process, ...args: never[]) => unknown;

/** By `module.name`. */
export type HostCalls = Record<string, HostCall>;

export function inModule(module: string, calls: HostCalls): HostCalls {
  return Object.fromEntries(Object.entries(calls).map(([name, call]) => [`${module}.${name}`, call]));
}

/** Makes calls that throw `CallFailure` give its number instead: as it is for WASI, negated for Emscripten. */
export function givingErrno(sign: 1 | -1, calls: HostCalls): HostCalls {
  const wrapped = Object.entries(calls).map(([name, call]): [string, HostCall] => [
    name,
    (process, ...args) => {
      try {
        return call(process, ...args) ?? 0;
      } catch (error) {
        if (error instanceof CallFailure) return sign * Errno[error.code];
        throw error;
      }
    },
  ]);
  return Object.fromEntries(wrapped);
}

export function failing(code: keyof typeof Errno): HostCall {
  return () => {
    throw new CallFailure(code);
  };
}

/** For what has no effect here, such as syncing a file or changing its owner. */
export const succeeding: HostCall = () => 0;
