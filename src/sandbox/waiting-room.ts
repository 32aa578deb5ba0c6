import { MIB } from '../run/limits.js';

export interface Waiter {
  caller: string;
  job: { bytes: number };
}

interface Holding<Item> {
  /** Oldest first. */
  items: Set<Item>;
  bytes: number;
}

export interface Bounds {
  queueLength: number;
  queueBytes: number;
}

export const DEFAULT_BOUNDS: Readonly<Bounds> = { queueLength: 1000, queueBytes: 128 * MIB };

/** Bounds the requests that wait. Any caller may fill the room, but must give places back when others come. */
export class WaitingRoom<Item extends Waiter> {
  private readonly holdings = new Map<string, Holding<Item>>();
  private length = 0;
  private bytes = 0;

  constructor(
    private readonly bounds: Bounds,
    private readonly usedMs: (caller: string) => number,
  ) {}

  hasRoomFor({ job }: Waiter): boolean {
    return this.length < this.bounds.queueLength && this.bytes + job.bytes <= this.bounds.queueBytes;
  }

  enter(item: Item): void {
    const holding = this.holdings.get(item.caller) ?? { items: new Set<Item>(), bytes: 0 };
    this.holdings.set(item.caller, holding);
    holding.items.add(item);
    holding.bytes += item.job.bytes;
    this.length++;
    this.bytes += item.job.bytes;
  }

  /** Does nothing if the item is not there. */
  leave(item: Item): void {
    const holding = this.holdings.get(item.caller);
    if (!holding?.items.delete(item)) return;
    holding.bytes -= item.job.bytes;
    this.length--;
    this.bytes -= item.job.bytes;
    if (holding.items.size === 0) this.holdings.delete(item.caller);
  }

  /**
   * What may be turned out for a newcomer, newest first: the items of the caller who holds most, if that is more
   * than the newcomer's caller would hold. Between equals, the one who has used more time gives way.
   */
  displaceableBy({ caller, job }: Waiter): Item[] {
    const isTooLong = this.length >= this.bounds.queueLength;
    const sizeOf = (holding: Holding<Item> | undefined): number =>
      (isTooLong ? holding?.items.size : holding?.bytes) ?? 0;
    let heaviest = { caller, size: sizeOf(this.holdings.get(caller)) + (isTooLong ? 1 : job.bytes) };
    for (const [other, holding] of this.holdings) {
      const excess = sizeOf(holding) - heaviest.size || this.usedMs(other) - this.usedMs(heaviest.caller);
      if (excess > 0) heaviest = { caller: other, size: sizeOf(holding) };
    }
    return heaviest.caller === caller ? [] : [...(this.holdings.get(heaviest.caller)?.items ?? [])].reverse();
  }
}
