/** Sizes of big integers, for charging. JavaScript has no constant-time way to ask for one. */
import { BYTES_PER_STEP } from '../runtime/meter.js';
import type { Int } from './value.js';

export const BITS_PER_BLOCK = BYTES_PER_STEP * 8;

/** V8 refuses larger integers. */
export const MAX_BITS = 2 ** 30;

interface SizeClass {
  blocks: number;
  /** The least magnitude in the class, with each sign. Comparing lengths that differ takes constant time. */
  from: bigint;
  fromNegative: bigint;
}

/** Larger numbers are rare enough to be measured by shifting, and a table of them would waste memory. */
const MAX_CLASS_BLOCKS = 2048;

const ONE_BLOCK = 1n << BigInt(BITS_PER_BLOCK);
const MINUS_ONE_BLOCK = -ONE_BLOCK;

const sizes = [1];
for (let blocks = 2; blocks * BITS_PER_BLOCK < MAX_BITS; blocks += Math.ceil(blocks / 4)) sizes.push(blocks);

const classes = sizes
  .filter((blocks) => blocks <= MAX_CLASS_BLOCKS)
  .map((blocks): SizeClass => {
    const from = 1n << BigInt(blocks * BITS_PER_BLOCK);
    return { blocks, from, fromNegative: -from };
  });

/** Where the last search ended. Neighbouring operands are alike, and the answer does not depend on it. */
let lastClass = 0;

function reaches(value: bigint, index: number): boolean {
  const sizeClass = classes[index];
  return sizeClass !== undefined && (value >= sizeClass.from || value <= sizeClass.fromNegative);
}

/** The whole 64-byte blocks in an integer, rounded down by at most a fifth. */
export function blocksOf(value: Int): number {
  if (typeof value === 'number' || (value < ONE_BLOCK && value > MINUS_ONE_BLOCK)) return 0;
  while (!reaches(value, lastClass)) lastClass--;
  while (reaches(value, lastClass + 1)) lastClass++;
  const blocks = classes[lastClass]?.blocks ?? 0;
  return lastClass + 1 < classes.length ? blocks : Math.max(blocks, blocksByShifting(value));
}

/** From the largest size down, because a shift that leaves nothing takes constant time. */
function blocksByShifting(value: bigint): number {
  const nothing = value < 0n ? -1n : 0n;
  return sizes.findLast((blocks) => value >> BigInt(blocks * BITS_PER_BLOCK) !== nothing) ?? 0;
}

/** Exact, in time linear in the size. */
export function bitLength(magnitude: bigint): number {
  const skipped = blocksOf(magnitude) * BITS_PER_BLOCK;
  const hex = (magnitude >> BigInt(skipped)).toString(16);
  return skipped + (hex.length - 1) * 4 + 32 - Math.clz32(parseInt(hex.charAt(0), 16));
}
