export function unsigned(value: number): number[] {
  const bytes: number[] = [];
  for (let rest = value >>> 0; ; rest >>>= 7) {
    if (rest < 0x80) return [...bytes, rest];
    bytes.push((rest & 0x7f) | 0x80);
  }
}

export function signed(value: number): number[] {
  const bytes: number[] = [];
  for (let rest = value | 0; ; rest >>= 7) {
    if (rest >= -64 && rest < 64) return [...bytes, rest & 0x7f];
    bytes.push((rest & 0x7f) | 0x80);
  }
}

/** Writes an unsigned number into exactly `width` bytes that were left for it. */
export function fillIn(bytes: Uint8Array | number[], offset: number, width: number, value: number): void {
  for (let index = 0; index < width; index++) {
    const goesOn = index < width - 1 ? 0x80 : 0;
    bytes[offset + index] = ((value >>> (7 * index)) & 0x7f) | goesOn;
  }
}

export function name(text: string): number[] {
  return counted([...Buffer.from(text)]);
}

/** Bytes, after their number. */
export function counted(bytes: number[]): number[] {
  return [...unsigned(bytes.length), ...bytes];
}

/** Items, after their number. */
export function list(items: number[][]): number[] {
  return [...unsigned(items.length), ...items.flat()];
}

/** Below this, a loop copies sooner than a call of `set` does. */
const SHORT_SPAN = 48;

/** A length that is filled in later takes the five bytes of the largest. */
const RESERVED_BYTES = 5;

/** Bytes that grow at their end. */
export class Writer {
  length = 0;
  private buffer: Uint8Array;

  constructor(capacity = 256) {
    this.buffer = new Uint8Array(capacity);
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  add(bytes: ArrayLike<number>): this {
    this.makeRoom(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  addSpan(source: Uint8Array, start: number, end: number): void {
    if (end - start > SHORT_SPAN) return void this.add(source.subarray(start, end));
    this.makeRoom(end - start);
    for (let index = start; index < end; index++) this.buffer[this.length++] = source[index] ?? 0;
  }

  addUnsigned(value: number): void {
    this.makeRoom(RESERVED_BYTES);
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.buffer[this.length++] = (rest & 0x7f) | 0x80;
    this.buffer[this.length++] = rest;
  }

  /** Writes what `write` writes, after its length. */
  addCounted(write: () => void): void {
    this.makeRoom(RESERVED_BYTES);
    const start = (this.length += RESERVED_BYTES);
    write();
    fillIn(this.buffer, start - RESERVED_BYTES, RESERVED_BYTES, this.length - start);
  }

  addSection(id: number, ...parts: ArrayLike<number>[]): this {
    this.add([id]).addCounted(() => parts.forEach((part) => this.add(part)));
    return this;
  }

  private makeRoom(bytes: number): void {
    if (this.length + bytes <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + bytes));
    larger.set(this.bytes);
    this.buffer = larger;
  }
}
