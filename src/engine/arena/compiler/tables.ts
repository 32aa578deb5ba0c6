import type { Fault } from '../../fault.js';
import type { Guard, Operation } from '../../operation.js';
import type { Value } from '../../values/value.js';
import { aligned, STATICS_START } from '../layout.js';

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

  addLiteral(bytes: Uint8Array): number {
    const address = this.reserve(bytes.length);
    this.literals.push({ address, bytes });
    return address;
  }
}
