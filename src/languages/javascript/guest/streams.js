// As much of Node's streams as stdin, stdout and files need. One whose file could not be opened has no `fd`.
import EventEmitter from 'events/';
import { Buffer, bufferOf, StringDecoder, writable } from './buffer.js';
import { HERE, host } from './host.js';
import { addPoller, nextTick } from './loop.js';

export class ReadStream extends EventEmitter {
  readable = true;
  #decoder;
  /** Undefined until something asks for data. */
  #isFlowing;
  /** What was read for a `readable` listener and not yet taken. */
  #held;
  #hasEnded = false;

  constructor(fd) {
    super();
    this.fd = fd;
    addPoller(() => this.#poll());
  }

  setEncoding(encoding) {
    this.#decoder = new StringDecoder(encoding);
    return this;
  }

  on(event, listener) {
    if (event === 'data') this.#isFlowing ??= true;
    return super.on(event, listener);
  }

  addListener(event, listener) {
    return this.on(event, listener);
  }

  resume() {
    this.#isFlowing = true;
    return this;
  }

  pause() {
    this.#isFlowing = false;
    return this;
  }

  isPaused() {
    return this.#isFlowing === false;
  }

  destroy() {
    this.#hasEnded = true;
    return this;
  }

  unref() {
    return this;
  }

  read(size = this.#held?.length) {
    if (!this.#held) return null;
    const taken = this.#held.slice(0, size);
    this.#held = size < this.#held.length ? this.#held.slice(size) : undefined;
    return taken;
  }

  pipe(destination) {
    this.on('data', (chunk) => destination.write(chunk));
    if (destination.fd > 2) this.once('end', () => destination.end());
    return destination;
  }

  async *[Symbol.asyncIterator]() {
    if (this.fd === undefined) await new Promise((_, reject) => this.once('error', reject));
    for (let chunk = this.#next(); chunk; chunk = this.#next()) yield chunk;
    this.#end();
  }

  /** Undefined at the end. */
  #next() {
    while (!this.#hasEnded) {
      const bytes = bufferOf(host.read(this.fd, Infinity, HERE));
      if (bytes.length === 0) return this.#decoder?.end() || undefined;
      const chunk = this.#decoder ? this.#decoder.write(bytes) : bytes;
      if (chunk.length > 0) return chunk;
    }
    return undefined;
  }

  #poll() {
    const isWatched = this.listenerCount('readable') > 0;
    if (this.fd === undefined || this.#hasEnded || !(isWatched || this.#isFlowing)) return false;
    const chunk = this.#next();
    if (chunk && !isWatched) return this.emit('data', chunk) || true;
    if (chunk) this.#held = joined(this.#held, chunk);
    this.emit('readable');
    if (!chunk) this.#end();
    return true;
  }

  #end() {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    this.readable = false;
    this.emit('end');
    nextTick(() => this.emit('close'));
  }
}

function joined(held, chunk) {
  if (!held) return chunk;
  return typeof chunk === 'string' ? held + chunk : Buffer.concat([held, chunk]);
}

/** Nothing is buffered, so it never asks a writer to wait. */
export class WriteStream extends EventEmitter {
  writable = true;

  constructor(fd) {
    super();
    this.fd = fd;
  }

  write(data, encoding, callback = encoding) {
    if (this.fd === undefined) return false;
    host.write(this.fd, writable(data, typeof encoding === 'string' ? encoding : undefined), HERE);
    if (typeof callback === 'function') nextTick(callback);
    return true;
  }

  end(...args) {
    if (typeof args.at(-1) === 'function') this.once('finish', args.pop());
    if (args[0] !== undefined) this.write(...args);
    if (this.fd === undefined) return this;
    nextTick(() => ['finish', 'close'].forEach((event) => this.emit(event)));
    return this;
  }

  close(callback) {
    this.end(callback);
  }

  setDefaultEncoding() {
    return this;
  }

  cork() {}

  uncork() {}
}
