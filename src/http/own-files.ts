import { readFileSync } from 'node:fs';

/** `path` is from the package's root, which is two folders above this code in src, in dist and in any bundle. */
export function readOwnFile(path: string): Buffer {
  return readFileSync(new URL(`../../${path}`, import.meta.url));
}
