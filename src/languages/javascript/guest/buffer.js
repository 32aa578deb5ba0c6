// The library's Buffer, with the host doing UTF-8: a megabyte of input would take the library a second.
import { Buffer } from 'buffer/';
import { host } from './host.js';

const { from } = Buffer;
const { toString } = Buffer.prototype;

export function isUtf8(encoding) {
  return encoding === undefined || /^utf-?8$/i.test(encoding);
}

export function bufferOf(bytes) {
  return Object.setPrototypeOf(bytes, Buffer.prototype);
}

Buffer.from = (value, encoding, length) =>
  typeof value === 'string' && isUtf8(encoding)
    ? bufferOf(host.encode(value.toWellFormed()))
    : from(value, encoding, length);

Buffer.prototype.toString = function (encoding, start, end) {
  if (isUtf8(encoding)) return host.decode(this.subarray(start, end));
  // Judges' templates often ask for these, of input that is plain ASCII.
  if (/^(ascii|latin1|binary)$/i.test(encoding)) {
    const text = host.decode(this.subarray(start, end));
    if (!/[\u0080-\uffff]/.test(text)) return text;
  }
  return toString.call(this, encoding, start, end);
};

/** What `write` takes, as the host takes it. */
export function writable(data, encoding) {
  if (typeof data === 'string') return isUtf8(encoding) ? data.toWellFormed() : Buffer.from(data, encoding);
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  const received = data === null || data === undefined ? data : `type ${typeof data} (${String(data)})`;
  const expected = 'of type string or an instance of Buffer, TypedArray, or DataView';
  throw Object.assign(new TypeError(`The "chunk" argument must be ${expected}. Received ${received}`), {
    code: 'ERR_INVALID_ARG_TYPE',
  });
}

/** How many bytes at the end belong to a character that has not ended. */
function unfinishedBytes(bytes) {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const leadingOnes = Math.clz32(~(bytes[bytes.length - back] << 24));
    if (leadingOnes !== 1) return leadingOnes > back ? back : 0;
  }
  return 0;
}

export class StringDecoder {
  #held = Buffer.alloc(0);

  constructor(encoding = 'utf8') {
    this.encoding = encoding;
  }

  write(chunk) {
    if (typeof chunk === 'string') return chunk;
    const bytes = this.#held.length > 0 ? Buffer.concat([this.#held, chunk]) : chunk;
    const end = bytes.length - (isUtf8(this.encoding) ? unfinishedBytes(bytes) : 0);
    this.#held = Buffer.from(bytes.subarray(end));
    return bufferOf(bytes.subarray(0, end)).toString(this.encoding);
  }

  end(chunk = '') {
    const text = this.write(chunk) + this.#held.toString(this.encoding);
    this.#held = Buffer.alloc(0);
    return text;
  }
}

export class TextEncoder {
  encoding = 'utf-8';

  encode(text = '') {
    return host.encode(String(text).toWellFormed());
  }
}

export class TextDecoder {
  #decoder;

  constructor(encoding = 'utf-8') {
    this.encoding = encoding;
    this.#decoder = new StringDecoder(encoding.replace('utf-16', 'utf16'));
  }

  decode(data = new Uint8Array(), { stream } = {}) {
    const bytes = ArrayBuffer.isView(data) ? writable(data) : new Uint8Array(data);
    return stream ? this.#decoder.write(bytes) : this.#decoder.end(bytes).replace(/^\uFEFF/, '');
  }
}

export { Buffer };
