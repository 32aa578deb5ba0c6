import type { Host } from '../run/host.js';
import { type Limits, MIB } from '../run/limits.js';
import type { Stopwatch } from '../run/stopwatch.js';
import { VirtualClock } from './clock.js';
import { NAME_STEPS } from './costs.js';
import { type Ending, endingOf, type Stop } from './ending.js';
import { Descriptors } from './files/descriptors.js';
import { Disk } from './files/disk.js';
import { FileSystem, type Path } from './files/file-system.js';
import { buildTree, type Layout } from './files/layout.js';
import { File, type Stream } from './files/nodes.js';
import { OpenFile } from './files/open-file.js';
import { BoundedOutput, LimitedOutput } from './files/streams.js';
import type { GuestMemory } from './guest-memory.js';
import type { Guest } from './guest.js';
import { MemoryMeter, STACK_RESERVE_BYTES } from './memory-meter.js';
import { SeededRandom } from './random.js';
import { StepMeter } from './step-meter.js';

/** What a stopped guest gets to hand over its buffered output and say where it was. */
const SALVAGE_STEPS = 2_000_000;
const SALVAGE_BYTES = 4 * MIB;
const SALVAGE_DEPTH = 200;

export interface ProcessOptions {
  limits: Limits;
  budget: number;
  host: Host;
  stopwatch: Stopwatch;
  stdin: Uint8Array | Stream;
  /** With the program's own name first. */
  args: readonly string[];
  environment: readonly string[];
  seed: number;
  startedAtMs: number;
  nanosPerStep: number;
  layout: Layout;
  /** How much of the memory that the guest starts with is not the program's. */
  exemptBytes: number;
  /** Called about every millisecond. */
  onPoll?(): void;
  /** Really waits. Without it, sleeping only advances the clocks. */
  onSleep?: ((ms: number) => void) | undefined;
}

/** One attempt at a run: all that a guest's host calls can see or change. */
export class Process {
  readonly memory: GuestMemory;
  readonly memoryMeter: MemoryMeter;
  readonly clock: VirtualClock;
  readonly random: SeededRandom;
  readonly files: FileSystem;
  readonly descriptors: Descriptors;
  readonly stdout: LimitedOutput;
  readonly stderr = new BoundedOutput();
  /** Where its files were put, wherever it has gone since. */
  readonly home: Path;
  steps: StepMeter;
  /** Set once the guest has been told to stop. It is never let go on. */
  ending: Ending | undefined;
  /** A table or a segment has changed, which no snapshot undoes. */
  isSpoiled = false;
  /** Whether it ended in any other way than by returning to the host. */
  wasStopped = false;
  private stepsAtEnd: number | undefined;

  constructor(
    readonly guest: Guest,
    readonly options: ProcessOptions,
  ) {
    const { limits, budget, exemptBytes } = options;
    const { stop } = this;
    this.memory = guest.memory;
    this.steps = new StepMeter({
      fuel: guest.fuel,
      limit: limits.steps,
      budget,
      stop,
      onPoll: () => this.checkTime(),
    });
    this.memoryMeter = new MemoryMeter({
      guest,
      limitBytes: limits.memoryBytes,
      exemptBytes,
      stop,
      steps: () => this.steps,
    });
    this.clock = new VirtualClock(
      options.startedAtMs,
      options.nanosPerStep,
      () => this.stepsUsed,
      options.onSleep,
    );
    this.random = new SeededRandom(options.seed);
    this.stdout = new LimitedOutput(limits.outputBytes, () => stop({ kind: 'limit', limit: 'outputBytes' }));

    const disk = new Disk({
      hold: (bytes) => this.memoryMeter.hold(bytes),
      touch: (bytes) => this.steps.chargeBytes(bytes),
      nowMs: () => this.clock.wallMs,
    });
    const stdin =
      options.stdin instanceof Uint8Array ? new File(disk.nextInode(), options.stdin, true) : options.stdin;
    const { stdout, stderr, random } = this;
    const { root, workingFolder } = buildTree(
      options.layout,
      { stdin: () => stdin, stdout, stderr, random },
      disk,
    );
    this.home = workingFolder;
    this.files = new FileSystem(root, disk, workingFolder, (count) => this.steps.charge(count * NAME_STEPS));
    this.descriptors = new Descriptors(this.files);
    for (const [descriptor, target] of [stdin, stdout, stderr].entries())
      this.descriptors.place(
        descriptor,
        new OpenFile(target, { reads: target === stdin, writes: target !== stdin }, disk),
      );
  }

  get stepsUsed(): number {
    return this.stepsAtEnd ?? this.steps.used;
  }

  /** Leaves the guest by a trap. Should it somehow go on, its next step or host call comes back here. */
  readonly stop: Stop = (ending) => {
    this.ending ??= ending;
    this.steps.drain();
    return this.guest.trap();
  };

  /** Runs `work`, which calls into the guest, to the end of the program. */
  run(work: () => void): Ending {
    try {
      this.memoryMeter.hold(0);
      work();
    } catch (error) {
      this.ending ??= endingOf(error);
    }
    this.stepsAtEnd = this.steps.used;
    this.wasStopped = this.ending !== undefined;
    this.ending = this.overriding(this.ending ?? { kind: 'exit', code: 0 });
    return this.ending;
  }

  /**
   * Calls into a guest that has been stopped, under small limits of its own. The guest may be in any state, so
   * failure is expected, and gives undefined. Nothing that `work` does changes how the run ended.
   */
  salvage<Result>(work: () => Result): Result | undefined {
    const { guest, ending, stop } = this;
    this.ending = undefined;
    this.steps = new StepMeter({
      fuel: guest.fuel,
      limit: SALVAGE_STEPS,
      budget: Infinity,
      stop,
      onPoll() {},
    });
    this.memoryMeter.allowMore(SALVAGE_BYTES);
    guest.depthLeft.value = SALVAGE_DEPTH;
    const floor = guest.stackFloor.value;
    if (guest.stackPointer) guest.stackPointer.value = Math.max(guest.stackPointer.value, floor);
    guest.stackFloor.value = floor - STACK_RESERVE_BYTES / 2;
    try {
      return work();
    } catch {
      return undefined;
    } finally {
      this.ending = ending;
    }
  }

  private checkTime(): void {
    const { host, stopwatch, limits } = this.options;
    this.options.onPoll?.();
    host.pulse();
    host.heap.noteDemand?.(this.memoryMeter.peakBytes);
    if (stopwatch.hasPassed(limits.timeMs)) this.stop({ kind: 'limit', limit: 'timeMs' });
  }

  /** A limit may have been passed since the guest last asked. */
  private overriding(ending: Ending): Ending {
    const { limits, stopwatch } = this.options;
    if (ending.kind === 'abandoned' || ending.kind === 'outgrewStack') return ending;
    if (this.stepsUsed > limits.steps) return { kind: 'limit', limit: 'steps' };
    if (ending.kind !== 'limit' && stopwatch.hasPassed(limits.timeMs))
      return { kind: 'limit', limit: 'timeMs' };
    return ending;
  }
}
