import { CallFailure } from './errno.js';

/** A guest's memory, for pointers and lengths that cannot be trusted. A range that is not inside it is `EFAULT`. */
export class GuestMemory {
  private all: Buffer;

  constructor(private readonly memory: WebAssembly.Memory) {
    this.all = Buffer.from(memory.buffer);
  }

  get bytes(): Buffer {
    return this.all;
  }

  /** A metered guest grows only through here, so this is the one place where views go stale. */
  grow(pages: number): void {
    this.memory.grow(pages);
    this.all = Buffer.from(this.memory.buffer);
  }

  /** Not a copy, and so not to be kept past anything that may grow the memory. */
  slice(pointer: number, length: number): Buffer {
    return this.all.subarray(this.checked(pointer, length), pointer + length);
  }

  uint32(pointer: number): number {
    return this.all.readUInt32LE(this.checked(pointer, 4));
  }

  int32(pointer: number): number {
    return this.uint32(pointer) | 0;
  }

  uint64(pointer: number): bigint {
    return this.all.readBigUInt64LE(this.checked(pointer, 8));
  }

  setInt32(pointer: number, value: number): void {
    this.all.writeInt32LE(value | 0, this.checked(pointer, 4));
  }

  setInt64(pointer: number, value: number | bigint): void {
    this.all.writeBigInt64LE(BigInt.asIntN(64, BigInt(value)), this.checked(pointer, 8));
  }

  /** The bytes before the first zero, of which there may be at most `most`. */
  terminated(pointer: number, most = Infinity): Buffer {
    const rest = this.all.subarray(this.checked(pointer, 1), pointer + most + 1);
    const end = rest.indexOf(0);
    if (end < 0) throw new CallFailure('ENAMETOOLONG');
    return rest.subarray(0, end);
  }

  private checked(pointer: number, length: number): number {
    if (pointer < 0 || length < 0 || pointer + length > this.all.length) throw new CallFailure('EFAULT');
    return pointer;
  }
}
