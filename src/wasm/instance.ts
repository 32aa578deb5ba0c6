import type { Heap } from '../run/host.js';
import { MIB } from '../run/limits.js';
import type { HostCall, HostCalls } from './calls/host-call.js';
import { HOST_CALL_STEPS, TABLE_CHANGE_STEPS } from './costs.js';
import { endingOf } from './ending.js';
import { Guest } from './guest.js';
import { type Image, restoreSnapshot, startingPages } from './image.js';
import { EXPORT_PREFIX, type Hook } from './metering/plan.js';
import { Process, type ProcessOptions } from './process.js';

/** Only a collection frees a memory, and V8 would let gigabytes of them wait for one. */
const COLLECT_AFTER_BYTES = 256 * MIB;

const HOOKS: Record<Hook, HostCall> = {
  poll: (process) => process.steps.poll(),
  tooDeep: (process) => process.stop({ kind: 'limit', limit: 'depth' }),
  stackFloorReached: (process) => process.memoryMeter.stackFloorReached(),
  growMemory(process, pages: number) {
    process.steps.charge(HOST_CALL_STEPS);
    return process.memoryMeter.grow(pages >>> 0);
  },
  changeTable(process, entries: number) {
    process.isSpoiled = true;
    process.steps.charge(TABLE_CHANGE_STEPS);
    return entries;
  },
};

/** What a guest may call: its imports by `module.name`, and its intercepted functions by their own names. */
export interface Boundary {
  imports: HostCalls;
  interceptions?: HostCalls;
}

function missing(name: string): HostCall {
  return (process) =>
    process.stop({ kind: 'impossible', message: `It called ${name}, which does not exist here` });
}

/** An instance of an image, which serves one process at a time. */
export class Instance {
  private readonly guest: Guest;
  private process: Process | undefined;
  private isUsed = false;

  constructor(
    private readonly image: Image,
    { imports, interceptions }: Boundary,
  ) {
    const linked: Record<string, Record<string, unknown>> = {};
    for (const { module, name, kind } of WebAssembly.Module.imports(image.module)) {
      (linked[module] ??= {})[name] =
        kind === 'global'
          ? new WebAssembly.Global({ value: 'i32', mutable: true }, 0)
          : this.bound(imports[`${module}.${name}`] ?? missing(name), HOST_CALL_STEPS);
    }
    const { exports } = new WebAssembly.Instance(image.module, linked);
    const hooks = Object.entries({ ...HOOKS, ...interceptions }).map(
      ([name, call]) => [name, this.bound(call, 0)] as const,
    );
    new WebAssembly.Instance(image.wiring, {
      hooks: Object.fromEntries(hooks),
      guest: { table: exports[`${EXPORT_PREFIX}hooks`] },
    });
    this.guest = new Guest(exports);
    if (image.snapshot) restoreSnapshot(this.guest, image.snapshot, false);
  }

  get bytes(): number {
    return this.guest.memory.bytes.length;
  }

  /** Whether `reset` can make it as new. */
  get isReusable(): boolean {
    return (
      this.image.snapshot !== undefined && !this.process?.isSpoiled && !this.process?.memoryMeter.hasGrown
    );
  }

  reset(): void {
    if (this.isUsed && this.image.snapshot) restoreSnapshot(this.guest, this.image.snapshot, true);
    this.isUsed = false;
    this.process = undefined;
  }

  newProcess(options: ProcessOptions, stackFloor: number, depth: number): Process {
    const { guest } = this;
    this.reset();
    this.isUsed = true;
    guest.pages.value = startingPages(this.image);
    guest.stackFloor.value = stackFloor;
    guest.depthLeft.value = depth;
    return (this.process = new Process(guest, options));
  }

  /** Whatever a call throws becomes an ending, so that nothing catchable ever enters the guest. */
  private bound(call: HostCall, steps: number): (...args: never[]) => unknown {
    return (...args) => {
      const { process } = this;
      if (!process) throw new Error('The guest is running without a process');
      if (process.ending) return process.stop(process.ending);
      try {
        if (steps > 0) process.steps.charge(steps);
        return call(process, ...args);
      } catch (error) {
        return process.stop(endingOf(error));
      }
    };
  }
}

/** A thread's instances: one is kept for each image with a snapshot. */
class Instances {
  private readonly spare = new Map<Image, Instance>();
  private droppedBytes = 0;

  take(image: Image, boundary: Boundary, heap: Heap): Instance {
    const spare = this.spare.get(image);
    this.spare.delete(image);
    if (spare) return spare;
    this.collectIfDue(heap);
    return new Instance(image, boundary);
  }

  giveBack(image: Image, instance: Instance): void {
    if (instance.isReusable) this.spare.set(image, instance);
    else this.droppedBytes += instance.bytes;
  }

  /** Does now what the next run would have to wait for. */
  tidy(heap: Heap): void {
    for (const instance of this.spare.values()) instance.reset();
    this.collectIfDue(heap);
  }

  private collectIfDue(heap: Heap): void {
    if (this.droppedBytes < COLLECT_AFTER_BYTES) return;
    this.droppedBytes = 0;
    heap.collect('all');
  }
}

export const instances = new Instances();
