import { KIB } from '../run/limits.js';
import { PAGE_BYTES } from './binary/format.js';
import type { Stop } from './ending.js';
import type { Guest } from './guest.js';
import { MAX_MEMORY_BYTES } from './metering/rewrite.js';
import type { StepMeter } from './step-meter.js';

/** Below a stack's floor: for leaf functions, which never announce their frames, and for looking at a stopped guest. */
export const STACK_RESERVE_BYTES = 64 * KIB;

/** A large stack is counted this much at a time. */
const STACK_STRIDE_BYTES = 256 * KIB;

export interface MemoryMeterOptions {
  guest: Guest;
  limitBytes: number;
  /** How much of the memory that the guest starts with is not the program's. */
  exemptBytes: number;
  steps: () => StepMeter;
  stop: Stop;
}

/** Counts a guest's memory, its stack if that is a large one, and the files that it writes. All are exact. */
export class MemoryMeter {
  peakBytes = 0;
  /** Whether the memory is larger than the guest's image, which cannot be undone. */
  hasGrown = false;
  private heldBytes = 0;
  private limitBytes: number;
  private largeStackFloor: number | undefined;

  constructor(private readonly options: MemoryMeterOptions) {
    this.limitBytes = options.limitBytes;
    this.heldBytes = this.peakBytes = Math.max(
      options.guest.pages.value * PAGE_BYTES - options.exemptBytes,
      0,
    );
  }

  /** `bytes` is negative for what is given back. */
  hold(bytes: number): void {
    if (this.heldBytes + bytes > this.limitBytes) this.options.stop({ kind: 'limit', limit: 'memoryBytes' });
    this.heldBytes += bytes;
    this.peakBytes = Math.max(this.peakBytes, this.heldBytes);
  }

  allowMore(bytes: number): void {
    this.limitBytes += bytes;
  }

  /** As `memory.grow`, except that it never fails: it stops the guest instead. */
  grow(pages: number): number {
    const { guest, steps, stop } = this.options;
    const before = guest.pages.value;
    const wanted = (before + pages) * PAGE_BYTES;
    this.hold(pages * PAGE_BYTES);
    if (wanted > MAX_MEMORY_BYTES) stop({ kind: 'limit', limit: 'memoryBytes' });
    if (this.limitBytes < Infinity) steps().chargeBytes(pages * PAGE_BYTES);
    this.makeReal(wanted);
    guest.pages.value = before + pages;
    return before;
  }

  /**
   * Moves the guest to a stack of this size, which `allocate` gets from the guest's own allocator. Only what is
   * used of it counts, and it costs no steps. Gives its lowest address.
   */
  moveToLargeStack(bytes: number, allocate: (bytes: number) => number): number {
    const { guest } = this.options;
    const { heldBytes, peakBytes, limitBytes } = this;
    this.limitBytes = Infinity;
    const bottom = allocate(bytes);
    Object.assign(this, { heldBytes, peakBytes, limitBytes });
    this.largeStackFloor = bottom + STACK_RESERVE_BYTES;
    guest.stackFloor.value = bottom + bytes;
    if (guest.stackPointer) guest.stackPointer.value = bottom + bytes;
    return bottom;
  }

  stackFloorReached(): void {
    const { guest, stop } = this.options;
    if (this.largeStackFloor === undefined) return stop({ kind: 'outgrewStack' });
    const pointer = guest.stackPointer?.value ?? 0;
    const floor = Math.max(pointer - STACK_STRIDE_BYTES, this.largeStackFloor);
    const more = guest.stackFloor.value - floor;
    if (pointer < floor || this.heldBytes + more > this.limitBytes) stop({ kind: 'limit', limit: 'depth' });
    this.hold(more);
    guest.stackFloor.value = floor;
  }

  /** V8 counts the whole memory as new each time that it grows, and collects garbage accordingly. So it doubles. */
  private makeReal(wantedBytes: number): void {
    const { memory } = this.options.guest;
    const real = memory.bytes.length;
    if (wantedBytes <= real) return;
    const room = Math.min(wantedBytes + this.limitBytes - this.heldBytes, MAX_MEMORY_BYTES);
    this.hasGrown = true;
    try {
      memory.grow(Math.floor((Math.max(wantedBytes, Math.min(2 * real, room)) - real) / PAGE_BYTES));
    } catch {
      this.options.stop({ kind: 'impossible', message: 'Its memory cannot grow any further' });
    }
  }
}
