/** Makes the names that a program defines link as they do with GCC and glibc. */
import { OWN_NAME_MARK } from './diagnostics.js';
import { replaceNames } from './ir-text.js';

/** A function or a variable that other units can see. Names of C++ and of the implementation start with `_`. */
const PLAIN_DEFINITION = /^define hidden [^@\n]*(@[A-Za-z]\w*)\(|^(@[A-Za-z]\w*) = hidden /gm;

/** What glibc does take from the program. */
const SHARED_WITH_LIBRARY = new Set(
  'main malloc calloc realloc free aligned_alloc posix_memalign environ optarg opterr optind optopt'
    .split(' ')
    .map((name) => `@${name}`),
);

/**
 * A program may have a `read`, a `strlen` or a `clock` of its own. glibc goes on using its own, but this C library
 * would call the program's, or fail to link. So the program's get other names.
 */
export function withOwnNames(units: string[]): string[] {
  const definitions = units.flatMap((unit) => [...unit.matchAll(PLAIN_DEFINITION)]);
  const names = definitions.map(([, ofFunction, ofVariable = '']) => ofFunction ?? ofVariable);
  const own = new Set(names.filter((name) => !SHARED_WITH_LIBRARY.has(name)));
  return units.map((unit) =>
    replaceNames(unit, (name) => (own.has(name) ? name + OWN_NAME_MARK : undefined)),
  );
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
  return `${replaceNames(unit, (name) => (name === '@main' ? '@main.own' : undefined))}
@main.environment = internal global ptr null
define hidden i32 @__main_argc_argv(i32 %count, ptr %values) {\n${body}\n}\n`;
}
