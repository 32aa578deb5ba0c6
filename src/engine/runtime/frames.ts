/**
 * What calls and scopes cost besides steps. The interpreter's frames are on the heap and compiled code's are
 * not, so neither counts as it really is: both tiers go by the number of variables.
 */
import { BYTES_PER_ITEM, stepsForParts } from '../costs.js';

/** The depth limit is enough to bound frames of up to this many slots. */
const FREE_SLOTS = 128;

/** Making fewer slots than this hides in a step. */
const MIN_NOTICED_SLOTS = 64;

/** What a function counts toward the memory limit while it waits for a call. */
export function countedFrameBytes(slotCount: number): number {
  return Math.max(slotCount - FREE_SLOTS, 0) * BYTES_PER_ITEM;
}

/** How far entering a function or scope must hasten the next poll. */
export function effortOfSlots(count: number): number {
  return count < MIN_NOTICED_SLOTS ? 0 : stepsForParts(count);
}
