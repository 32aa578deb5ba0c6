/** What the languages that run as guests have in common. */
import { bytesOf } from '../run/files.js';
import type { Host } from '../run/host.js';
import type { Language } from '../run/language.js';
import { DEFAULT_LIMITS, type Limits, MAX_LIMITS, MIB } from '../run/limits.js';
import type { Code, RunOptions, RunOutcome } from '../run/program.js';
import type { CheckResult } from '../run/result.js';
import { withoutByteOrderMark } from '../run/source-text.js';

export const GUEST_LIMITS: Partial<Limits> = {
  steps: 1_000_000_000,
  memoryBytes: 256 * MIB,
  outputBytes: 16 * MIB,
};

/** Contest solutions recurse once for each of a million nodes, and from a few calls down. */
export const DEEP_RECURSION = 2 ** 20;

export const GUEST_TRAITS = {
  hasFiles: true,
  takesTestCode: true,
  // Steps end it, after about 20 ms. The time leaves room for making an instance.
  shortRun: { steps: 5_000_000, ms: 150 },
} satisfies Partial<Language>;

/** For our own work inside a guest, such as starting an interpreter. */
export const AMPLE_LIMITS: Limits = { ...MAX_LIMITS, steps: 2 ** 40, timeMs: 3_600_000 };

/** Our own work has no input, and its clock is fixed so that what it makes is the same everywhere. */
export function ownWork(host: Host, limits = AMPLE_LIMITS): RunOptions {
  return { stdin: '', limits, host: { ...host, terminal: undefined }, mode: 'auto', acceptedAt: 0 };
}

/** Parsing is done by the guest, so it needs limits too. */
export const CHECK_LIMITS: Limits = { ...DEFAULT_LIMITS, ...GUEST_LIMITS };

export function checkResultOf({ stderr, error }: RunOutcome): CheckResult {
  return error ? { status: 'syntax_error', stderr, error } : { status: 'ok', stderr, error };
}

export function workingFiles({ source, files = [] }: Code, sourceName: string): [string, Uint8Array][] {
  const others = files.map((file): [string, Uint8Array] => [file.name, bytesOf(file)]);
  return [...others, [sourceName, Buffer.from(withoutByteOrderMark(source))]];
}
