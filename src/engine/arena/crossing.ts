import { MAX_SHORT_TEXT } from '../costs.js';
import { blocksOf } from '../values/big-size.js';
import { normalize } from '../values/integers.js';
import { itemAt } from '../values/lists.js';
import { narrowText } from '../values/text.js';
import { TrackedText } from '../values/tracked-text.js';
import type { Value } from '../values/value.js';
import { type Allowance, GaveUp, Toll } from './allowance.js';
import type { Arena } from './arena.js';
import { Footprint } from './footprint.js';
import { Joined, List, Register, Tag, TAG_BITS, TAG_MASK, TRUE, VALUE_BYTES, Wide } from './layout.js';
import { bitsOf, immediateOf, isAscii, plainAsciiOf, textBits, wideBytesOf } from './native-forms.js';

/**
 * Copies the operands of one operation out of the arena, and its result in. Copied lists share and circle as their originals
 * do, and are frozen, since a change to one would be lost.
 */
export class Crossing {
  private readonly copies = new Map<bigint, Value[] | TrackedText>();
  private readonly originals = new Map<Value, bigint>();
  private readonly unfilled: [address: number, copy: Value[]][] = [];

  constructor(
    private readonly arena: Arena,
    private readonly foreign: Value[],
    private readonly allowance: Allowance,
  ) {}

  /** The value that is kept at an address. */
  read(address: number): Value {
    const { arena } = this;
    const value = this.readShallow(address);
    for (let next = this.unfilled.pop(); next; next = this.unfilled.pop()) {
      const [list, copy] = next;
      const [length, items] = [arena.word(list + List.length), arena.word(list + List.items)];
      this.allowance.spend(length * Toll.item);
      for (let index = 0; index < length; index++) copy.push(this.readShallow(items + index * VALUE_BYTES));
      Object.freeze(copy);
    }
    return value;
  }

  write(address: number, value: Value): void {
    this.arena.setLong(address, immediateOf(value) ?? this.originals.get(value) ?? this.make(value));
  }

  /** A text that the operation has read is paid for from now on. */
  noteReadings(): void {
    const { arena } = this;
    for (const [bits, copy] of this.copies) {
      if (!(copy instanceof TrackedText) || Number(bits & BigInt(TAG_MASK)) !== Tag.joined) continue;
      const joined = Number(bits >> 32n);
      if (copy.flat.length === arena.word(joined + Joined.paid)) continue;
      arena.increase(Register.footprint, copy.length);
      this.setReading(joined, copy);
    }
  }

  private readShallow(address: number): Value {
    const { arena } = this;
    const [low, high] = [arena.word(address), arena.word(address + 4)];
    if (low % 2 === 0) return high === low >> 31 ? low >> 1 : normalize(arena.long(address) >> 1n);
    switch (low & TAG_MASK) {
      case Tag.nothing:
        return null;
      case Tag.boolean:
        return low === TRUE;
      case Tag.wide:
        return (arena.long(high + Wide.high) << 64n) | BigInt.asUintN(64, arena.long(high + Wide.low));
      case Tag.foreign:
        return this.foreign[high] ?? null;
      case Tag.text:
        return narrowText(this.characters(high, low >>> TAG_BITS));
      case Tag.joined:
        return this.copyOnce(address, () => {
          const content = this.characters(arena.word(high + Joined.characters), low >>> TAG_BITS);
          return TrackedText.partlyRead(
            content,
            arena.word(high + Joined.paid),
            arena.word(high + Joined.tail),
          );
        });
      case Tag.list:
        return this.copyOnce(address, () => {
          const copy: Value[] = [];
          this.unfilled.push([high, copy]);
          return copy;
        });
      default:
        throw new GaveUp('the host cannot take a function, or an unfinished product');
    }
  }

  private copyOnce(address: number, makeCopy: () => Value[] | TrackedText): Value {
    const bits = this.arena.long(address);
    let copy = this.copies.get(bits);
    if (!copy) {
      this.allowance.spend(Toll.container);
      this.copies.set(bits, (copy = makeCopy()));
      this.originals.set(copy, bits);
    }
    return copy;
  }

  private characters(address: number, length: number): string {
    this.allowance.spend(length * Toll.character + Toll.item);
    return this.arena.bytes.toString('latin1', address, address + length);
  }

  private make(value: Value): bigint {
    if (Array.isArray(value)) return this.makeList(value);
    const wide = wideBytesOf(value);
    if (wide) return this.makeWide(wide);
    const plain = plainAsciiOf(value);
    if (plain !== undefined)
      return textBits(Tag.text, plain, this.place(plain, this.arena.makers.allocate(plain.length)));
    if (value instanceof TrackedText && value.length === value.units) {
      // Looking at a rope copies it, though it has not been paid for.
      this.allowance.spend(value.units * Toll.character);
      const content = value.rope();
      if (isAscii(content)) return this.makeJoined(value, content);
    }
    // Foreign values are never freed, so a loop over huge integers had better end here soon.
    if (typeof value === 'bigint')
      this.allowance.spend(Math.min(blocksOf(value) * Toll.block, Toll.hugeInteger));
    return bitsOf(Tag.foreign, this.foreign.push(value) - 1);
  }

  private makeWide(bytes: Buffer): bigint {
    const address = this.arena.makers.allocate(bytes.length);
    this.arena.bytes.set(bytes, address);
    return bitsOf(Tag.wide, address);
  }

  private makeList(items: Value[]): bigint {
    const { arena } = this;
    this.allowance.spend(items.length * Toll.item);
    const list = arena.makers.newList(items.length);
    const bits = bitsOf(Tag.list, list);
    this.originals.set(items, bits);
    arena.increase(Register.boxedStores, 2 * items.length);
    for (let index = 0; index < items.length; index++)
      this.write(list + List.bytes + index * VALUE_BYTES, itemAt(items, index) ?? null);
    return bits;
  }

  private makeJoined(text: TrackedText, content: string): bigint {
    const { arena } = this;
    const joined = arena.makers.allocate(Joined.bytes);
    arena.setWord(
      joined + Joined.characters,
      this.place(content, arena.makers.newSpool(text.length, text.length)),
    );
    this.setReading(joined, text);
    return textBits(Tag.joined, content, joined);
  }

  private setReading(joined: number, text: TrackedText): void {
    this.arena.setWord(joined + Joined.paid, text.flat.length);
    this.arena.setWord(joined + Joined.tail, text.tailLength);
  }

  private place(text: string, address: number): number {
    this.allowance.spend(text.length * Toll.character + Toll.item);
    this.arena.bytes.write(text, address, 'latin1');
    this.arena.increase(
      Register.footprint,
      text.length + (text.length > MAX_SHORT_TEXT ? Footprint.longText : Footprint.shortText),
    );
    return address;
  }
}
