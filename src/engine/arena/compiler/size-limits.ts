import { UnfitForArena } from './unfit.js';

/**
 * V8 cannot be interrupted while it compiles, and takes more than linear time and memory. These keep the worst program
 * to a fraction of a second, and leave room for any contest solution.
 */
const MOST = {
  /** In the whole program. */
  nodes: 4000,
  /** Over all functions, the locals of each times its nodes. */
  localsTimesNodes: 250_000,
  /** Over all loops, the variables that each saves when it pauses. */
  savedVariables: 3000,
} as const;

export class SizeLimits {
  private readonly left: Record<keyof typeof MOST, number> = { ...MOST };

  take(kind: keyof typeof MOST, amount: number): void {
    if ((this.left[kind] -= amount) < 0) throw new UnfitForArena('it is too large');
  }
}
