import type { LanguageValue, Value } from './value.js';

const NO_INTEGERS = new Int32Array(0);
const NO_FLAGS = new Uint8Array(0);

/**
 * A long list of 32-bit integers or of booleans, at a half or an eighth of the size, and never copied by the
 * collector. Only compiled code makes and reads one. Anything else gets it `unpacked`, and from then on the table is
 * another name for that array. One of the three fields has the items, and the others are empty.
 */
export class Table implements LanguageValue {
  declare readonly isLanguageValue: true;
  integers = NO_INTEGERS;
  flags = NO_FLAGS;
  items: Value[] = [];

  constructor(item: number | boolean, length: number) {
    if (typeof item === 'number') this.integers = new Int32Array(length);
    else this.flags = new Uint8Array(length);
    // Pages of zeros take no memory until they are used.
    if (item) (typeof item === 'number' ? this.integers : this.flags).fill(Number(item));
  }

  get length(): number {
    return this.integers.length + this.flags.length + this.items.length;
  }

  /** Unmetered: the table paid for this when it was made. */
  unpack(): Value[] {
    const { integers, flags, length } = this;
    if (length === this.items.length) return this.items;
    const items = Array<Value>(length);
    if (flags.length > 0) flags.forEach((flag, index) => (items[index] = flag === 1));
    else integers.forEach((integer, index) => (items[index] = integer));
    this.integers = NO_INTEGERS;
    this.flags = NO_FLAGS;
    return (this.items = items);
  }
}

export function unpacked<Other>(value: Table | Other): Value[] | Other {
  return value instanceof Table ? value.unpack() : value;
}
