/** The module is invalid, or uses something that we cannot meter. */
export class ModuleRefused extends Error {}

const decoder = new TextDecoder();

/** A cursor over a module that V8 has validated, so lengths and encodings need no second check. */
export class Reader {
  constructor(
    readonly bytes: Uint8Array,
    public offset = 0,
  ) {}

  get isAtEnd(): boolean {
    return this.offset >= this.bytes.length;
  }

  byte(): number {
    const byte = this.bytes[this.offset++];
    if (byte === undefined) throw new ModuleRefused('it ends too soon');
    return byte;
  }

  /** Also passes over a signed or a 64-bit number, whose value is then of no use. */
  unsigned(): number {
    let byte = this.byte();
    let value = byte & 0x7f;
    for (let shift = 7; byte >= 0x80; shift += 7) {
      byte = this.byte();
      value |= (byte & 0x7f) << shift;
    }
    return value >>> 0;
  }

  signed(): number {
    const start = this.offset;
    const value = this.unsigned();
    const spareBits = Math.max(32 - 7 * (this.offset - start), 0);
    return (value << spareBits) >> spareBits;
  }

  take(length: number): Uint8Array {
    this.offset += length;
    return this.bytes.subarray(this.offset - length, this.offset);
  }

  name(): string {
    return decoder.decode(this.take(this.unsigned()));
  }

  list<Item>(item: () => Item): Item[] {
    return Array.from({ length: this.unsigned() }, item);
  }
}
