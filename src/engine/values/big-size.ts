/**
 * Sizes of big integers, for charging. JavaScript has no way to ask for one, so it is found among sizes that
 * are each a quarter above the last.
 */
import { BITS_PER_BLOCK } from '../costs.js';
import type { Int } from './value.js';

/** V8 refuses larger integers. */
export const MAX_BITS = 2 ** 30;

/** Every size, in blocks. */
const SIZES = [1];
for (let blocks = 2; blocks * BITS_PER_BLOCK < MAX_BITS; blocks += Math.ceil(blocks / 4)) SIZES.push(blocks);

/** Where each of the smaller sizes starts. Comparing with an integer of another length takes constant time. */
const BOUNDS = SIZES.filter((blocks) => blocks <= 2048).map((blocks) => {
  const above = 1n << BigInt(blocks * BITS_PER_BLOCK);
  return { above, below: -above };
});

const ONE_BLOCK = 1n << BigInt(BITS_PER_BLOCK);
const MINUS_ONE_BLOCK = -ONE_BLOCK;
const LAST_BOUNDED = SIZES[BOUNDS.length - 1];

function isUnderOneBlock(value: bigint): boolean {
  return value < ONE_BLOCK && value > MINUS_ONE_BLOCK;
}

function reaches(value: bigint, index: number): boolean {
  const bound = BOUNDS[index];
  return bound !== undefined && (value >= bound.above || value <= bound.below);
}

/** For at least one block: the size, or `LAST_BOUNDED` if that is less, by bisection. */
function boundedBlocks(value: bigint): number {
  let reached = 0;
  let unreached = BOUNDS.length;
  while (unreached - reached > 1) {
    const middle = (reached + unreached) >> 1;
    if (reaches(value, middle)) reached = middle;
    else unreached = middle;
  }
  return SIZES[reached] ?? 0;
}

/** The whole 64-byte blocks in an integer, rounded down by at most a fifth. It may take one pass over it. */
export function blocksOf(value: Int): number {
  return typeof value === 'number' || isUnderOneBlock(value) ? 0 : measure(value);
}

function measure(value: bigint): number {
  const blocks = boundedBlocks(value);
  if (blocks !== LAST_BOUNDED) return blocks;
  // From the largest size down, because a shift that leaves nothing takes constant time.
  const nothing = value < 0n ? -1n : 0n;
  return SIZES.findLast((size) => size === blocks || value >> BigInt(size * BITS_PER_BLOCK) !== nothing) ?? 0;
}

/** The lesser of two sizes, without a pass over the longer integer. With unlike signs it stops at `LAST_BOUNDED`. */
export function blocksOfShorter(a: bigint, b: bigint): number {
  if (isUnderOneBlock(a) || isUnderOneBlock(b)) return 0;
  const blocks = Math.min(boundedBlocks(a), boundedBlocks(b));
  if (blocks !== LAST_BOUNDED || a < 0n !== b < 0n) return blocks;
  return blocksOf(a < b === a > 0n ? a : b);
}

/** Exact, in time linear in the size. */
export function bitLength(magnitude: bigint): number {
  const skipped = blocksOf(magnitude) * BITS_PER_BLOCK;
  const hex = (magnitude >> BigInt(skipped)).toString(16);
  return skipped + (hex.length - 1) * 4 + 32 - Math.clz32(parseInt(hex.charAt(0), 16));
}
