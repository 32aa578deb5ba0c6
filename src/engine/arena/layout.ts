/**
 * The arena, from its start: registers, the output buffer, the program's own places and literals, the call stack, and
 * then values. Values are only ever added, so nothing has to find or move them.
 */
import { KIB, MIB } from '../../run/limits.js';

/** A run that fills it has wasted tens of milliseconds. */
export const ARENA_BYTES = 128 * MIB;

export const VALUE_BYTES = 8;

export function aligned(bytes: number): number {
  return Math.ceil(bytes / VALUE_BYTES) * VALUE_BYTES;
}

/** The addresses of what the host and the code share. */
export const Register = {
  fuel: 0,
  site: 4,
  depth: 8,
  maxDepth: 12,
  /** Where the next value goes, and where the room that the host has granted ends. */
  top: 16,
  end: 20,
  inputAt: 24,
  inputEnd: 28,
  outputAt: 32,
  outputEnd: 36,
  /** Where the call stack starts. */
  calls: 40,
  /** Of 64 bits, as are the rest. See `footprint.ts` for these two. */
  footprint: 48,
  boxedStores: 56,
  /** Three values for the host. Its answer replaces the first. */
  operands: 64,
} as const;

export const OUTPUT_START = 128;
export const OUTPUT_BYTES = 64 * KIB;
export const STATICS_START = OUTPUT_START + OUTPUT_BYTES;

/** What the code can ask of its host, about a `subject` that is an index in one of the program's tables. */
export const Request = {
  poll: 0,
  apply: 1,
  guard: 2,
  fail: 3,
  tooDeep: 4,
  readMore: 5,
  makeRoom: 6,
} as const;

/**
 * A value has 64 bits. An even one is twice an integer. An odd one has a tag in its lowest bits, more about itself
 * in the rest of its low half, and an address or an index in its high half.
 */
export const TAG_BITS = 4;
export const TAG_MASK = 2 ** TAG_BITS - 1;
export const Tag = {
  /** An integer that is too large to be a value itself: the address of a `Wide`. */
  wide: 1,
  list: 3,
  /** ASCII that is paid for: its length, and the address of its characters, which may be part of another text's. */
  text: 5,
  nothing: 7,
  boolean: 9,
  /** Any value that has no form here: its index in the host's table. */
  foreign: 11,
  /** A long ASCII text that was made by joining: its length, and the address of a `Joined`. */
  joined: 13,
  /** A `Marker`. */
  marker: 15,
} as const;

const tagged = (tag: number, rest: number): number => tag + (rest << TAG_BITS);

export const NULL = Tag.nothing;
export const FALSE = tagged(Tag.boolean, 0);
export const TRUE = tagged(Tag.boolean, 1);

/** Low halves that the host can make nothing of. */
export const Marker = {
  unbound: tagged(Tag.marker, 0),
  /** Any function of the program. Which one a call enters is known beforehand. */
  function: tagged(Tag.marker, 1),
  /** A product that waits for its remainder. */
  product: tagged(Tag.marker, 2),
  /** From a routine that has left its case to the host, and changed nothing. */
  declined: tagged(Tag.marker, 3),
  /** From a function that must be called again, to go on in the loop that the high half names. */
  paused: tagged(Tag.marker, 4),
} as const;

export const MAX_INTEGER = 2n ** 62n - 1n;

/** Two halves of 64 bits. It has 127 bits in all, so adding two never wraps around. */
export const Wide = { low: 0, high: 8, bytes: 16 } as const;
export const MAX_WIDE_INTEGER = 2n ** 126n - 1n;

/** The offsets of a list's 32-bit fields. Its first items follow them. */
export const List = { length: 0, capacity: 4, items: 8, bytes: 16 } as const;

/** `paid` and `tail` are the lengths of a `TrackedText`'s `flat` and `tail`, which decide what reading it costs. */
export const Joined = { characters: 0, paid: 4, tail: 8, bytes: 16 } as const;

/** What comes before the characters of a `Joined`. The longest of the texts that share them can grow in place. */
export const Spool = { used: 0, capacity: 4, bytes: 8 } as const;
