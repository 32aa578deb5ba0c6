/** The command lines of the compiler and the linker, as Clang's driver would give them. */
import { MIB } from '../../run/limits.js';
import { PREBUILT, SYSTEM } from './toolchain.js';

export type Dialect = 'c' | 'c++';

/** As on Linux. A program that needs more gets a large stack. */
export const STACK_BYTES = 8 * MIB;

const words = (text: string): string[] => text.trim().split(/\s+/);

const COMMON = words(`
  clang -cc1 -triple wasm32-unknown-wasip1 -O2 -disable-free -disable-llvm-verifier
  -mrelocation-model static -mframe-pointer=none -mconstructor-aliases -target-cpu generic -fvisibility=hidden
  -target-feature +simd128 -target-feature +exception-handling -vectorize-loops -vectorize-slp -fgnuc-version=4.2.1
  -ferror-limit 10 -ftemplate-backtrace-limit=4 -fmacro-backtrace-limit=4 -fconstexpr-backtrace-limit=4
  -D_WASI_EMULATED_PROCESS_CLOCKS -D_WASI_EMULATED_SIGNAL -D_WASI_EMULATED_MMAN -D_WASI_EMULATED_GETPID
`);

/** Where Clang would make more of undefined behaviour than GCC does, and a program would silently go wrong. */
const AS_GCC_BEHAVES = words(`
  -fwrapv -fno-finite-loops -fno-strict-return -fno-delete-null-pointer-checks -fsanitize=integer-divide-by-zero
`);

/** What GCC lets pass, and what it has no warning for. */
const AS_GCC_WARNS = words(`
  -Wno-error=implicit-int -Wno-error=implicit-function-declaration -Wno-error=int-conversion
  -Wno-error=incompatible-pointer-types -Wno-error=incompatible-function-pointer-types -Wno-error=return-mismatch
  -Wno-error=c++11-narrowing -Wno-error=register -Wno-error=reserved-user-defined-literal
  -Wno-error=missing-template-arg-list-after-template-kw -Wno-error=parentheses
  -Wno-vla-cxx-extension -Wno-deprecated-declarations -Wno-deprecated-non-prototype -Wno-unknown-attributes
  -Wno-ignored-attributes -Wno-unqualified-std-cast-call
`);

const REMOVED_FEATURES = words(`
  17_REMOVED_AUTO_PTR 17_REMOVED_BINDERS 17_REMOVED_UNARY_BINARY_FUNCTION 20_REMOVED_BINDER_TYPEDEFS
  20_REMOVED_NEGATORS 20_REMOVED_TYPE_TRAITS 20_REMOVED_UNCAUGHT_EXCEPTION 20_REMOVED_SHARED_PTR_UNIQUE
`);

const DIALECTS: Record<Dialect, { flags: string[]; headers: string[] }> = {
  c: { flags: ['-std=gnu17'], headers: ['paddock/posix', 'include', 'include/wasm32-wasip1'] },
  'c++': {
    flags: [
      ...words('-std=gnu++20 -fcxx-exceptions -fexceptions -exception-model=wasm -mllvm -wasm-enable-eh'),
      ...REMOVED_FEATURES.map((feature) => `-D_LIBCPP_ENABLE_CXX${feature}`),
    ],
    headers: ['paddock/include', 'include/c++/v1', 'paddock/posix', 'include', 'include/wasm32-wasip1'],
  },
};

function frontEnd(dialect: Dialect): string[] {
  const { flags, headers } = DIALECTS[dialect];
  const folders = headers.flatMap((folder) => ['-internal-isystem', `/${SYSTEM}/${folder}`]);
  return [
    ...COMMON,
    ...AS_GCC_BEHAVES,
    ...AS_GCC_WARNS,
    ...flags,
    '-discard-value-names',
    '-iquote',
    '.',
    ...folders,
  ];
}

export interface Compilation {
  dialect: Dialect;
  file: string;
  output: string;
  /** Under `PREBUILT`. */
  precompiledHeader?: string | undefined;
  /** With no `catch` in a program, the code that cleans up after a throw would only slow it. */
  catches: boolean;
  /** Whether to stop at the optimised IR, for `assembleCommand` to go on from. */
  givesIr?: boolean;
}

export function compileCommand({
  dialect,
  file,
  output,
  precompiledHeader,
  catches,
  givesIr,
}: Compilation): string[] {
  return [
    ...frontEnd(dialect),
    ...(precompiledHeader ? ['-fno-validate-pch', '-include-pch', `/${PREBUILT}/${precompiledHeader}`] : []),
    ...(dialect === 'c++' && !catches ? ['-fignore-exceptions'] : []),
    ...[givesIr ? '-emit-llvm' : '-emit-obj', '-o', output, '-x', dialect],
    // A name that starts with a dash or an at sign would be taken for an option.
    /^[-@]/.test(file) ? `./${file}` : file,
  ];
}

/** From optimised IR to an object file. */
export function assembleCommand(file: string, output: string): string[] {
  const unwinding = words('-exception-model=wasm -mllvm -wasm-enable-eh -mllvm -wasm-enable-sjlj');
  return [...COMMON, ...unwinding, '-disable-llvm-passes', '-emit-obj', '-o', output, '-x', 'ir', file];
}

export function precompileCommand(file: string, output: string): string[] {
  return [
    ...frontEnd('c++'),
    '-emit-pch',
    '-fpch-instantiate-templates',
    '-fno-pch-timestamp',
    '-o',
    output,
    '-x',
    'c++-header',
    file,
  ];
}

const INTEGER_CODES = ['i', 'l', 'x'];
const FLOAT_CODES = ['f', 'd', 'e'];

/** What `guest/runtime/streams.cpp` stands in for. */
const STREAM_WRAPS = [
  '_ZNSt3__28ios_base15sync_with_stdioEb',
  '_ZNSt3__28ios_base5imbueERKNS_6localeE',
  '_ZNSt3__26locale6globalERKS0_',
  ...[...INTEGER_CODES, ...FLOAT_CODES].map(
    (code) => `_ZNSt3__213basic_istreamIcNS_11char_traitsIcEEErsER${code}`,
  ),
  ...INTEGER_CODES.map((code) => `_ZNSt3__213basic_ostreamIcNS_11char_traitsIcEEElsE${code}`),
];
const CPP_WRAPS = [...STREAM_WRAPS, '__cxa_bad_cast', '__cxa_bad_typeid', '__cxa_throw_bad_array_new_length'];
const C_WRAPS = ['malloc', 'calloc', 'realloc'];
const GNU_FORMATS = words(`--wrap=vfprintf --wrap=vfscanf /${PREBUILT}/formats.o`);

const C_LIBRARIES = words(`
  c-printscan-long-double c setjmp wasi-emulated-process-clocks wasi-emulated-signal wasi-emulated-mman wasi-emulated-getpid
`);

export function linkCommand(
  objects: string[],
  output: string,
  dialect: Dialect,
  dataStart: number,
  takesGnuFormats: boolean,
): string[] {
  const libraries = `/${SYSTEM}/lib/wasm32-wasip1`;
  const isCpp = dialect === 'c++';
  return [
    ...words(
      `wasm-ld -m wasm32 --threads=1 --error-limit=10 --stack-first -z stack-size=${STACK_BYTES} -L${libraries}`,
    ),
    `--global-base=${dataStart}`,
    // So that a live run's output can be sent a line at a time.
    ...['--export=setvbuf', '--export=stdout'],
    ...[...C_WRAPS, ...(isCpp ? CPP_WRAPS : [])].map((symbol) => `--wrap=${symbol}`),
    ...[`${libraries}/crt1-command.o`, ...objects, `/${PREBUILT}/runtime.o`],
    ...(takesGnuFormats ? GNU_FORMATS : []),
    ...(isCpp
      ? words(`/${PREBUILT}/exceptions.o --start-lib /${PREBUILT}/streams.o --end-lib -lc++ -lc++abi`)
      : []),
    ...C_LIBRARIES.map((library) => `-l${library}`),
    ...[`/${SYSTEM}/lib/wasm32-unknown-wasip1/libclang_rt.builtins.a`, '-o', output],
  ];
}
