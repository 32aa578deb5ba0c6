/** Two changes to a program's optimised IR, between the compiler's two halves. The IR is text, a unit to a string. */
import { KIB } from '../../run/limits.js';
import { roundUp, TypeSizes } from './ir-types.js';

const LARGE_BYTES = 64 * KIB;

/** Before and after each large array, so that an index just outside it spoils nothing, as it often does not on Linux. */
const GAP_BYTES = 4 * KIB;

const NAME = String.raw`@(?:"[^"]*"|[\w.$-]+)`;
const ZEROED_GLOBAL = new RegExp(
  String.raw`^(${NAME}) = ((?:\w+ )*)(?:global|constant) (.*) zeroinitializer(?:, comdat[^,\n]*)?(?:, align (\d+))?$`,
  'gm',
);
const DEFINITION_OR_USE = new RegExp(String.raw`^(${NAME}) = .*$|"[^"]*"|${NAME}`, 'gm');
const STRING_OR_NAME = new RegExp(`"[^"]*"|${NAME}`, 'g');

/** Where each name now lies. Their definitions and declarations go. */
function relocated(unit: string, addresses: Map<string, number>): string {
  const use = (token: string): string =>
    addresses.has(token) ? `inttoptr (i32 ${addresses.get(token) ?? 0} to ptr)` : token;
  if (addresses.size === 0) return unit;
  return unit.replace(DEFINITION_OR_USE, (text, defined?: string) => {
    if (defined === undefined) return use(text);
    return addresses.has(defined) ? '' : text.replace(STRING_OR_NAME, use);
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

const USUAL_MAIN = /^define .*@__main_argc_argv\(|^@__main_void = /m;
const OTHER_MAIN = /^define .*?(\w+) @main\((.*?)\) [^()]*\{$/m;

export function hasMain(unit: string): boolean {
  return USUAL_MAIN.test(unit) || OTHER_MAIN.test(unit);
}

/** The C library calls a `main` of one of two exact types. GCC also takes `void main()`, and other parameters. */
export function withUsualMain(unit: string): string {
  const [, result, parameters = ''] = (USUAL_MAIN.test(unit) ? null : OTHER_MAIN.exec(unit)) ?? [];
  if (result === undefined) return unit;
  const types = [...parameters.matchAll(/(?:^|, )(i\d+|ptr)\b/g)].map(([, type]) => type);
  const passed = types.map((type, index) => {
    if (type === 'ptr') return index === 1 ? 'ptr %values' : 'ptr @main.environment';
    return type === 'i32' && index === 0 ? 'i32 %count' : `${type ?? ''} 0`;
  });
  const call = `call ${result} @main.own(${passed.join(', ')})`;
  const body = result === 'i32' ? `%code = ${call}\nret i32 %code` : `${call}\nret i32 0`;
  return `${unit.replace(STRING_OR_NAME, (token) => (token === '@main' ? '@main.own' : token))}
@main.environment = internal global ptr null
define hidden i32 @__main_argc_argv(i32 %count, ptr %values) {\n${body}\n}\n`;
}
