/** Thrown when a run cannot finish in the arena, or would be slower there. It starts again in another tier. */
export class GaveUp extends Error {}

/** The host's work, in about how many steps the arena must run to win that time back. */
export const Toll = {
  request: 500,
  container: 300,
  item: 50,
  character: 1,
  /** A huge integer pays for each of its blocks, up to a most. */
  block: 200,
  hugeInteger: 20_000,
} as const;

const FREE_TOLL = 2_000_000;

/** Gives up on a run that asks too much of its host. It goes by counts, so the same run always decides alike. */
export class Allowance {
  private left = FREE_TOLL;

  earn(steps: number): void {
    this.left += steps;
  }

  spend(toll: number): void {
    if ((this.left -= toll) < 0) throw new GaveUp('it asks too much of the host');
  }
}
