/** What a guest's work costs in steps, besides the one for each call and each pass of a loop. */

/** No path between two steps has more instructions than this, so that a step's work is bounded. */
export const MAX_INSTRUCTIONS_PER_STEP = 1000;

/** Copying, filling, reading or writing 2^6 bytes costs a step. */
export const BYTES_PER_STEP_LOG2 = 6;
export const BYTES_PER_STEP = 2 ** BYTES_PER_STEP_LOG2;

/** Leaving WebAssembly takes about as long as this many steps do. */
export const HOST_CALL_STEPS = 40;

/** For each part of a path that is looked up, and each entry of a folder that is listed. */
export const NAME_STEPS = 20;

/** A table may be copied whole when it changes. Compiled C never changes one. */
export const TABLE_CHANGE_STEPS = 10_000;

/** The host unwinds the stack for a WebAssembly exception. */
export const THROW_STEPS = 1000;
