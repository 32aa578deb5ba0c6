/** Spares a new process the making of a guest's image. Whatever goes wrong here only costs that time. */
import {
  closeSync,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

/** Of each item. More than one, so that two installed versions do not take turns to evict each other. */
const KEPT_VERSIONS = 3;

const CHECKSUM_BYTES = 4;
const WRITABLE_BY_OTHERS = 0o022;

function newSharedBytes(length: number): Buffer {
  return Buffer.from(new SharedArrayBuffer(length));
}

export function readShared(path: string | URL): Buffer {
  const file = openSync(path, 'r');
  try {
    const bytes = newSharedBytes(fstatSync(file).size);
    for (let offset = 0, read = 1; offset < bytes.length && read > 0; offset += read)
      read = readSync(file, bytes, offset, bytes.length - offset, offset);
    return bytes;
  } finally {
    closeSync(file);
  }
}

/** What is read from here is run as metered, so nobody else may have been able to write it. */
function isPrivate({ uid, mode }: Stats): boolean {
  return process.getuid === undefined || (uid === process.getuid() && (mode & WRITABLE_BY_OTHERS) === 0);
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function privateFolder(): string | undefined {
  const { PADDOCK_CACHE_DIR: chosen, XDG_CACHE_HOME: caches = '' } = process.env;
  if (chosen === 'off') return undefined;
  const folder = chosen || join(isAbsolute(caches) ? caches : join(homedir(), '.cache'), 'paddock');
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return isPrivate(statSync(folder)) ? folder : undefined;
}

function checksumOf(bytes: Uint8Array): Buffer {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  // Loaded at first use: it would lengthen the start of every thread.
  checksum.writeUInt32LE(process.getBuiltinModule('node:zlib').crc32(bytes));
  return checksum;
}

function read(path: string): Buffer | undefined {
  const stats = lstatSync(path);
  if (!stats.isFile() || !isPrivate(stats)) return undefined;
  const stored = readShared(path);
  const bytes = stored.subarray(0, -CHECKSUM_BYTES);
  return bytes.length > 0 && checksumOf(bytes).equals(stored.subarray(-CHECKSUM_BYTES)) ? bytes : undefined;
}

function write(path: string, bytes: Uint8Array): void {
  const unfinished = `${path}.${crypto.randomUUID()}`;
  try {
    writeFileSync(unfinished, bytes, { mode: 0o600, flag: 'wx' });
    writeFileSync(unfinished, checksumOf(bytes), { flag: 'a' });
    renameSync(unfinished, path);
  } finally {
    rmSync(unfinished, { force: true });
  }
}

function removeOldVersions(folder: string, name: string): void {
  const versions = readdirSync(folder)
    .filter((file) => file.startsWith(`${name}@`))
    .map((file) => join(folder, file))
    .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
  for (const old of versions.slice(KEPT_VERSIONS)) rmSync(old, { force: true });
}

export function cachedOnDisk(name: string, version: string, make: () => Uint8Array): Uint8Array {
  const folder = attempt(privateFolder);
  const path = folder && join(folder, `${name}@${version}`);
  const found = path && attempt(() => read(path));
  if (found) return found;
  const made = make();
  if (path) {
    attempt(() => write(path, made));
    attempt(() => removeOldVersions(folder, name));
  }
  const shared = newSharedBytes(made.length);
  shared.set(made);
  return shared;
}
