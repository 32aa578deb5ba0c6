import { MIB } from '../../run/limits.js';

/** The large bodies that are arriving, or waiting to be read, may hold this much. */
const MAX_BYTES = 256 * MIB;

/** Callers who have less than their share are let in up to this. */
const CEILING_BYTES = 2 * MAX_BYTES;

/** The memory that bodies hold, by caller, so that a flood is refused before anyone else. */
export class BodyBudget {
  private readonly held = new Map<string, number>();
  private bytes = 0;

  /** A negative number gives bytes back. */
  add(caller: string, bytes: number): void {
    const held = (this.held.get(caller) ?? 0) + bytes;
    if (held > 0) this.held.set(caller, held);
    else this.held.delete(caller);
    this.bytes += bytes;
  }

  isSpentFor(caller: string): boolean {
    if (this.bytes <= MAX_BYTES) return false;
    return this.bytes > CEILING_BYTES || (this.held.get(caller) ?? 0) > MAX_BYTES / this.held.size;
  }
}
