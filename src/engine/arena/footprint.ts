/**
 * The most that values would take on V8's heap. A run in the arena adds these up, garbage included, and gives up
 * if they pass the memory limit. So it finishes only programs that the other tiers would let finish.
 */
export const Footprint = {
  /** Without its items. */
  list: 48,
  /** For each place that a full list gains. V8 may keep half as much room again as a list ever needed. */
  addedItem: 12,
  /** An integer past 31 bits may be boxed. Each store of one counts, but no more of them than there are places. */
  boxedInteger: 24,
  /** Each slot of a call's frame, with such an integer in it. */
  frameSlot: 32,
  /** A line or a word, which is a slice of the input, or a few characters. */
  slice: 32,
  /** Any other short text, without its characters. */
  shortText: 56,
  /** A long one's record, and the links in it. */
  longText: 176,
  /** The copy of a long text's end that joining now and then makes. */
  flattenedEnd: 560,
} as const;
