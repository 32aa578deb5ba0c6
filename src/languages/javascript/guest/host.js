// The host's functions, out of the program's sight. See ../host-functions.ts.
export const host = globalThis.paddockHost;
delete globalThis.paddockHost;

export const HOME = '/program';

/** For `read` and `write`: at the descriptor's own position. */
export const HERE = -1;

/** An error with a `code`, as Node's have. */
export function coded(Kind, code, message) {
  return Object.assign(new Kind(message), { code });
}
