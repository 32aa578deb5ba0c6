/** What the languages that run as guests have in common. */
import { bytesOf } from '../run/files.js';
import type { Language } from '../run/language.js';
import { type Limits, MIB } from '../run/limits.js';
import type { Code } from '../run/program.js';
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

export function workingFiles({ source, files = [] }: Code, sourceName: string): [string, Uint8Array][] {
  const others = files.map((file): [string, Uint8Array] => [file.name, bytesOf(file)]);
  return [...others, [sourceName, Buffer.from(withoutByteOrderMark(source))]];
}
