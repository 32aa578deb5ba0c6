// Node's `fs`, over the run's own in-memory folder.
import { Buffer, bufferOf, writable } from './buffer.js';
import { coded, HERE, host } from './host.js';
import { timerFunctions } from './loop.js';
import { ReadStream, WriteStream } from './streams.js';

const DESCRIPTIONS = {
  EBADF: 'bad file descriptor',
  EEXIST: 'file already exists',
  EINVAL: 'invalid argument',
  EISDIR: 'illegal operation on a directory',
  EMFILE: 'too many open files',
  ENOENT: 'no such file or directory',
  ENOSPC: 'no space left on device',
  ENOTDIR: 'not a directory',
  ENOTEMPTY: 'directory not empty',
  EROFS: 'read-only file system',
};

const FileType = { pipe: 0, folder: 3, file: 4 };

function pathOf(value) {
  if (typeof value === 'string' || value instanceof Buffer) return String(value);
  throw coded(
    TypeError,
    'ERR_INVALID_ARG_TYPE',
    `The "path" argument must be of type string. Received ${value}`,
  );
}

/** The host throws the bare name of an errno. */
function attempt(syscall, target, call) {
  const path = typeof target === 'number' ? undefined : pathOf(target);
  try {
    return call(path ?? target);
  } catch (code) {
    if (typeof code !== 'string') throw code;
    const message = `${code}: ${DESCRIPTIONS[code] ?? 'failed'}, ${syscall}${path === undefined ? '' : ` '${path}'`}`;
    throw Object.assign(coded(Error, code, message), { syscall }, path !== undefined && { path });
  }
}

function optionsOf(options) {
  return typeof options === 'string' ? { encoding: options } : (options ?? {});
}

function withOpen(target, flags, use) {
  if (typeof target === 'number') return use(target);
  const fd = fs.openSync(target, flags);
  try {
    return use(fd);
  } finally {
    host.close(fd);
  }
}

function readToEnd(fd) {
  const next = () => bufferOf(attempt('read', fd, () => host.read(fd, Infinity, HERE)));
  const pieces = [];
  for (let piece = next(); piece.length > 0; piece = next()) pieces.push(piece);
  return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
}

class Stats {
  #type;

  constructor({ type, size, modifiedAtMs }) {
    this.#type = type;
    Object.assign(this, { size, mtimeMs: modifiedAtMs, mtime: new Date(modifiedAtMs) });
  }

  isFile() {
    return this.#type === FileType.file;
  }

  isDirectory() {
    return this.#type === FileType.folder;
  }

  isFIFO() {
    return this.#type === FileType.pipe;
  }

  isSymbolicLink() {
    return false;
  }
}

function statSync(target, { throwIfNoEntry = true } = {}) {
  if (!throwIfNoEntry && !fs.existsSync(target)) return undefined;
  return new Stats(JSON.parse(attempt('stat', target, host.status)));
}

/** A file that cannot be opened is an event, not an exception. */
function openStream(Stream, open) {
  try {
    return new Stream(open());
  } catch (error) {
    if (!error.syscall) throw error;
    const stream = new Stream(undefined);
    timerFunctions.setImmediate(() => stream.emit('error', error));
    return stream;
  }
}

export const fs = {
  constants: { F_OK: 0, R_OK: 4, W_OK: 2, X_OK: 1 },
  openSync: (path, flags = 'r') => attempt('open', pathOf(path), (name) => host.open(name, String(flags))),
  closeSync: (fd) => attempt('close', fd, host.close),
  readSync(fd, buffer, ...rest) {
    const [offset = 0, length = buffer.byteLength - offset, position] =
      typeof rest[0] === 'object' ? [rest[0]?.offset, rest[0]?.length, rest[0]?.position] : rest;
    const bytes = attempt('read', fd, () => host.read(fd, length, Number(position ?? HERE)));
    writable(buffer).set(bytes, offset);
    return bytes.length;
  },
  writeSync(fd, data, ...rest) {
    const isText = typeof data === 'string';
    const [offset = 0, length = Infinity, position] = isText ? [0, Infinity, rest[0]] : rest;
    const bytes = isText ? writable(data, rest[1]) : writable(data).subarray(offset, offset + length);
    return attempt('write', fd, () => host.write(fd, bytes, position ?? HERE));
  },
  readFileSync(target, options) {
    const { encoding, flag = 'r' } = optionsOf(options);
    const bytes = withOpen(target, flag, readToEnd);
    return encoding ? bytes.toString(encoding) : bytes;
  },
  writeFileSync(target, data, options) {
    const { encoding, flag = 'w' } = optionsOf(options);
    const bytes = writable(data, encoding);
    withOpen(target, flag, (fd) => attempt('write', fd, () => host.write(fd, bytes, HERE)));
  },
  appendFileSync: (target, data, options) =>
    fs.writeFileSync(target, data, { flag: 'a', ...optionsOf(options) }),
  copyFileSync: (from, to) => fs.writeFileSync(to, fs.readFileSync(from)),
  statSync,
  lstatSync: statSync,
  fstatSync: statSync,
  accessSync: (path) => void attempt('access', path, host.status),
  existsSync(path) {
    try {
      return Boolean(host.status(pathOf(path)));
    } catch {
      return false;
    }
  },
  readdirSync(path, options) {
    const names = JSON.parse(attempt('scandir', path, host.list)).sort();
    if (!optionsOf(options).withFileTypes) return names;
    return names.map((name) => Object.assign(statSync(`${path}/${name}`), { name }));
  },
  mkdirSync(path, options) {
    if (!options?.recursive) return attempt('mkdir', path, host.makeFolder);
    const parts = pathOf(path).split('/');
    const ancestors = parts.map((_, index) => parts.slice(0, index + 1).join('/'));
    for (const folder of ancestors) if (folder !== '' && !fs.existsSync(folder)) fs.mkdirSync(folder);
    return undefined;
  },
  rmdirSync: (path) => attempt('rmdir', path, host.removeFolder),
  unlinkSync: (path) => attempt('unlink', path, host.removeFile),
  rmSync(path, { recursive, force } = {}) {
    if (force && !fs.existsSync(path)) return;
    if (!recursive || !statSync(path).isDirectory()) return fs.unlinkSync(path);
    for (const name of fs.readdirSync(path)) fs.rmSync(`${path}/${name}`, { recursive });
    return fs.rmdirSync(path);
  },
  renameSync: (from, to) => attempt('rename', from, (name) => host.rename(name, pathOf(to))),
  createReadStream(path, options) {
    const { fd, encoding } = optionsOf(options);
    const stream = openStream(ReadStream, () => fd ?? fs.openSync(path));
    return encoding ? stream.setEncoding(encoding) : stream;
  },
  createWriteStream(path, options) {
    const { flags = 'w', fd } = optionsOf(options);
    return openStream(WriteStream, () => fd ?? fs.openSync(path, flags));
  },
  promises: {},
};

// The work is done at once. Only the answer waits for the loop.
for (const name of 'readFile writeFile appendFile copyFile stat lstat access readdir mkdir rmdir unlink rm rename'.split(
  ' ',
)) {
  const work = fs[`${name}Sync`];
  fs[name] = (...args) => {
    const callback = args.pop();
    try {
      timerFunctions.setImmediate(callback, null, work(...args));
    } catch (error) {
      timerFunctions.setImmediate(callback, error);
    }
  };
  fs.promises[name] = (...args) =>
    new Promise((resolve, reject) =>
      fs[name](...args, (error, result) => (error ? reject(error) : resolve(result))),
    );
}
