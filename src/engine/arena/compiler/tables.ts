import type { Fault } from '../../fault.js';
import type { Guard, Operation } from '../../operation.js';
import type { Value } from '../../values/value.js';
import { aligned, STATICS_START, Tag, VALUE_BYTES } from '../layout.js';
import { bitsOf, immediateOf, plainAsciiOf, textBits, wideBytesOf } from '../native-forms.js';

/** Numbers things in the order in which they are first met. */
export class Table<Item> {
  readonly items: Item[] = [];
  private readonly indexes = new Map<Item, number>();

  indexOf(item: Item): number {
    const index = this.indexes.get(item) ?? this.items.push(item) - 1;
    this.indexes.set(item, index);
    return index;
  }

  at(index: number): Item {
    const item = this.items[index];
    if (item === undefined) throw new Error(`The table has no item ${index}`);
    return item;
  }
}

/** What a program's code refers to by number, and what the host must put in the arena before it runs. */
export class Tables {
  readonly operations = new Table<Operation>();
  readonly guards = new Table<Guard>();
  readonly faults = new Table<() => Fault>();
  readonly foreignConstants = new Table<Value>();
  readonly literals: { address: number; bytes: Uint8Array }[] = [];
  staticsEnd = STATICS_START;

  /** Gives the address of room that lasts for the whole run. */
  reserve(bytes: number): number {
    const address = this.staticsEnd;
    this.staticsEnd += aligned(bytes);
    return address;
  }

  /** The bits of a constant. */
  addConstant(value: Value): bigint {
    const immediate = immediateOf(value);
    if (immediate !== undefined) return immediate;
    const wide = wideBytesOf(value);
    if (wide) return bitsOf(Tag.wide, this.addLiteral(wide));
    const text = plainAsciiOf(value);
    return text === undefined
      ? bitsOf(Tag.foreign, this.foreignConstants.indexOf(value))
      : textBits(Tag.text, text, this.addLiteral(Buffer.from(text)));
  }

  /** Gives the address of these constants, one after another. */
  addConstants(values: Value[]): number {
    const bytes = Buffer.alloc(values.length * VALUE_BYTES);
    values.forEach((value, index) => bytes.writeBigInt64LE(this.addConstant(value), index * VALUE_BYTES));
    return this.addLiteral(bytes);
  }

  private addLiteral(bytes: Uint8Array): number {
    const address = this.reserve(bytes.length);
    this.literals.push({ address, bytes });
    return address;
  }
}
