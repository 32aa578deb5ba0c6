/** Our own work inside a guest, such as starting an interpreter or compiling its library. */
import type { Host } from '../run/host.js';
import { type Limits, MAX_LIMITS } from '../run/limits.js';
import type { RunOptions } from '../run/program.js';
import { compileImage, packImage, takeSnapshot } from './image.js';
import { type Launch, launch } from './launch.js';
import type { MeteredBytes } from './metering/rewrite.js';
import type { Process } from './process.js';

export const AMPLE_LIMITS: Limits = { ...MAX_LIMITS, steps: 2 ** 40, timeMs: 3_600_000 };

/** It has no input, and its clock is fixed so that what it makes is the same everywhere. */
export function ownWork(host: Host, limits = AMPLE_LIMITS): RunOptions {
  return { stdin: '', limits, host: { ...host, terminal: undefined }, mode: 'auto', acceptedAt: 0 };
}

/** Throws unless the guest exits with 0. */
export function launchOwnWork<Report>(host: Host, plan: Launch<Report>): Report {
  const { ending, stderr, report } = launch(plan, ownWork(host));
  if (ending.kind === 'exit' && ending.code === 0) return report;
  throw new Error(`A guest failed at our own work: ${JSON.stringify(ending)}\n${stderr}`);
}

/** Starts a guest with `boot`, and packs it as it then stands. What `boot` gives becomes the image's notes. */
export function packStarted(
  host: Host,
  metered: MeteredBytes,
  plan: Pick<Launch<unknown>, 'kind' | 'layout' | 'args' | 'depth'>,
  boot: (process: Process) => unknown,
): Uint8Array {
  let notes: unknown;
  const snapshot = launchOwnWork(host, {
    ...plan,
    image: compileImage(metered),
    main: (process) => void (notes = boot(process)),
    conclude: takeSnapshot,
  });
  return packImage({ ...metered, snapshot, notes });
}
