/** Runs a guest under limits, from its image to how it ended. */
import { MIB } from '../run/limits.js';
import type { RunOptions } from '../run/program.js';
import type { Usage } from '../run/result.js';
import { Stopwatch } from '../run/stopwatch.js';
import { PAGE_BYTES } from './binary/format.js';
import { Console } from './console.js';
import type { Ending } from './ending.js';
import type { Layout } from './files/layout.js';
import { type Image, startingPages } from './image.js';
import { type Boundary, instances } from './instance.js';
import type { Process } from './process.js';

/** A large stack may take the whole memory limit, within these. The host's own stack must hold as many calls. */
const LARGE_STACK_BYTES = { least: 16 * MIB, most: 512 * MIB };

/** How one kind of guest is run. */
export interface GuestKind extends Boundary {
  /** Sets the pace of its clocks. A little more than a step really takes, so that a program that watches them ends in time. */
  nanosPerStep: number;
  environment: readonly string[];
  /** The lowest address that the stack of its image may reach. */
  stackFloor: number;
  /** How much of the memory that it starts with is not the program's. All of it, if absent. */
  exemptBytes?: number;
  /** For a guest that takes more of the host's stack than of its own. */
  maxStackBytes?: number;
  /** Gets this many bytes for a large stack, as its allocator would. */
  allocateStack(process: Process, bytes: number): number;
}

export interface Launch<Report> {
  image: Image;
  kind: GuestKind;
  layout: Layout;
  /** With the program's own name first. */
  args: readonly string[];
  /** The nested calls that the meter allows, of the functions that it counts. */
  depth: number;
  /** Runs the program. `stack` is given if it is a large one. */
  main(process: Process, stack: { bottom: number; bytes: number } | undefined): void;
  /** Makes the guest hand over the output that it has buffered. */
  flush?(process: Process): void;
  /** Reads what is wanted of the process before it is gone. */
  conclude(process: Process, ending: FinalEnding): Report;
}

export type FinalEnding = Exclude<Ending, { kind: 'outgrewStack' | 'abandoned' }>;

export interface Finished<Report> {
  ending: FinalEnding;
  stdout: string;
  stderr: string;
  usage: Usage;
  report: Report;
}

/**
 * A large stack would make every run dear to set up, and few need one. So a run that outgrows the small stack of
 * its image starts again, unseen and at no charge.
 */
export function launch<Report>(plan: Launch<Report>, options: RunOptions): Finished<Report> {
  const console = new Console(options);
  const startedAtMs = options.acceptedAt ?? Date.now();
  const { least } = LARGE_STACK_BYTES;
  const most = plan.kind.maxStackBytes ?? LARGE_STACK_BYTES.most;
  const stackBytes =
    Math.ceil(Math.min(Math.max(options.limits.memoryBytes, least), most) / PAGE_BYTES) * PAGE_BYTES;
  const finished =
    attempt(plan, options, { console, startedAtMs }) ??
    attempt(plan, options, { console, startedAtMs, stackBytes });
  if (!finished) throw new Error('A guest outgrew a large stack without reaching a limit');
  return finished;
}

/** Undefined if the guest outgrew its stack. */
function attempt<Report>(
  plan: Launch<Report>,
  { limits, host, budget = Infinity, seed = 0 }: RunOptions,
  { console, startedAtMs, stackBytes }: { console: Console; startedAtMs: number; stackBytes?: number },
): Finished<Report> | undefined {
  const { image, kind, layout, args, depth } = plan;
  const { nanosPerStep, environment, exemptBytes = startingPages(image) * PAGE_BYTES } = kind;
  const show = console.display();
  const beforeWaiting = (): void => {
    if (!host.terminal?.isPipe) plan.flush?.(process);
    show(process, false);
  };
  const stdin = console.stdin(beforeWaiting, () => process.clock);
  const instance = instances.take(image, kind, host.heap);
  // Putting the image back is no part of the run's time.
  instance.reset();
  const stopwatch = new Stopwatch(host);
  const onPoll = (): void => show(process, false);
  const process: Process = instance.newProcess(
    {
      limits,
      budget,
      host,
      stopwatch,
      stdin,
      args,
      environment,
      seed,
      startedAtMs,
      nanosPerStep,
      layout,
      exemptBytes,
      onPoll,
      onSleep: console.sleeper(beforeWaiting),
    },
    kind.stackFloor,
    depth,
  );
  try {
    const ending = process.run(() => {
      const allocate = (bytes: number): number => kind.allocateStack(process, bytes);
      const stack = stackBytes && {
        bottom: process.memoryMeter.moveToLargeStack(stackBytes, allocate),
        bytes: stackBytes,
      };
      plan.main(process, stack || undefined);
    });
    if (ending.kind === 'abandoned') throw ending.error;
    if (ending.kind === 'outgrewStack') return undefined;
    const usage = {
      steps: Math.min(process.stepsUsed, limits.steps),
      timeMs: stopwatch.elapsedMs(),
      memoryBytes: Math.min(process.memoryMeter.peakBytes, limits.memoryBytes),
    };
    const report = plan.conclude(process, ending);
    show(process, true);
    return {
      ending,
      stdout: process.stdout.takeText(true),
      stderr: process.stderr.takeText(true),
      usage,
      report,
    };
  } finally {
    instances.giveBack(image, instance);
  }
}
