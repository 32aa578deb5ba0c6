/** Gives a program's large zeroed arrays addresses in place of bytes. */
import { KIB } from '../../run/limits.js';
import { NAME, replaceNames, STRING_OR_NAME } from './ir-text.js';
import { roundUp, TypeSizes } from './ir-types.js';

const LARGE_BYTES = 64 * KIB;

/** Before and after each large array, so that an index just outside it spoils nothing, as it often does not on Linux. */
const GAP_BYTES = 4 * KIB;

const ZEROED_GLOBAL = new RegExp(
  String.raw`^(${NAME}) = ((?:\w+ )*)(?:global|constant) (.*) zeroinitializer(?:, comdat[^,\n]*)?(?:, align (\d+))?$`,
  'gm',
);
const DEFINITION = new RegExp(`^(${NAME}) = .*$`, 'gm');

/** Where each name now lies. Their definitions and declarations go. */
function relocated(unit: string, addresses: Map<string, number>): string {
  if (addresses.size === 0) return unit;
  const rest = unit.replace(DEFINITION, (line, name: string) => (addresses.has(name) ? '' : line));
  return replaceNames(rest, (name) => {
    const address = addresses.get(name);
    return address === undefined ? undefined : `inttoptr (i32 ${address} to ptr)`;
  });
}

/**
 * A WebAssembly object file holds a zeroed array byte for byte, so one of 160 MB would take seconds and half a
 * gigabyte to compile. Such arrays get fixed addresses from `start` on instead, and the linker's data starts at `end`.
 */
export function placeLargeArrays(units: string[], start: number): { units: string[]; end: number } {
  let end = start;
  const shared = new Map<string, number>();
  const owns = units.map((unit) => {
    const sizes = new TypeSizes(unit);
    const own = new Map<string, number>();
    const pinned = unit
      .match(/^@llvm\.(compiler\.)?used = .*$/gm)
      ?.join()
      .match(STRING_OR_NAME);
    for (const [, name = '', words = '', type = '', alignment = '1'] of unit.matchAll(ZEROED_GLOBAL)) {
      const bytes = sizes.bytesOf(type);
      const addresses = /\b(internal|private)\b/.test(words) ? own : shared;
      if (
        !(bytes >= LARGE_BYTES) ||
        words.includes('thread_local') ||
        pinned?.some((each) => each === name) ||
        addresses.has(name)
      )
        continue;
      const address = roundUp(end + GAP_BYTES, Math.max(Number(alignment), GAP_BYTES));
      addresses.set(name, address);
      end = address + bytes;
    }
    return own;
  });
  const seenBy = (unit: string, own = new Map<string, number>()): Map<string, number> =>
    new Map([...[...shared].filter(([name]) => !hasOwn(unit, name)), ...own]);
  return {
    units: units.map((unit, index) => relocated(unit, seenBy(unit, owns[index]))),
    end: roundUp(end + GAP_BYTES, GAP_BYTES),
  };
}

/** Whether a unit has something of this name that is its own, and so hides another unit's. */
function hasOwn(unit: string, name: string): boolean {
  const isDefinedIn = (line: string): boolean =>
    line.startsWith(`${name} = internal `) ||
    (line.startsWith('define internal ') && line.includes(` ${name}(`));
  return unit.includes(name) && unit.split('\n').some(isDefinedIn);
}
