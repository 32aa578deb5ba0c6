/** From a program's sources to an image that can be run, or to the reason why there is none. */
import type { Host } from '../../run/host.js';
import { type Limits, MIB } from '../../run/limits.js';
import { TEST_FILE } from '../../run/program.js';
import type { ProgramError } from '../../run/result.js';
import { Stopwatch } from '../../run/stopwatch.js';
import { ModuleRefused } from '../../wasm/binary/reader.js';
import type { FinalEnding } from '../../wasm/launch.js';
import { MAX_MEMORY_BYTES } from '../../wasm/metering/rewrite.js';
import { AMPLE_LIMITS } from '../../wasm/own-work.js';
import { errorText, NOWHERE } from '../../wasm/result.js';
import { assembleCommand, compileCommand, type Dialect, linkCommand, STACK_BYTES } from './commands.js';
import { firstError, parseDiagnostics, tidyText, warningsOf } from './diagnostics.js';
import { type Executable, loadExecutable } from './executable.js';
import { placeLargeArrays } from './ir-arrays.js';
import { mayUseGnuFormats } from './ir-formats.js';
import { hasMain, withOwnNames, withUsualMain } from './ir-names.js';
import { mendAsGcc } from './leniency.js';
import { flagsFor, suitsPrecompiledHeaders } from './options.js';
import { PRECOMPILED_HEADERS, precompiledHeader, runtimeObjects } from './prebuilt.js';
import { leadingHeaders, withoutCommentsOrLiterals } from './scanning.js';
import type { Sources, Unit } from './sources.js';
import { type Command, type Files, runTool } from './toolchain.js';

/** For all the units of a program together. Steps are what ends a compile, so that load changes no verdict. */
const COMPILER_LIMITS: Limits = {
  ...AMPLE_LIMITS,
  steps: 3_000_000_000,
  timeMs: 120_000,
  memoryBytes: 320 * MIB,
  outputBytes: MIB,
};

/** Of the linked program, which is mostly its initialised data. */
const MAX_EXECUTABLE_BYTES = 32 * MIB;

/** Clang reports ten errors at a time. */
const MAX_MENDING_ROUNDS = 4;

/** What the tools say of static data that no 32-bit memory holds. */
const TOO_LARGE = /array is too large|initial memory too large|section too large|size of .* is too large/;

/** In a tool's own words: the lines that it quotes from a source start with spaces. */
const DISK_FULL = /^\S.*No space left on device/m;

/** A clause of the program's own, or a part of the library that catches for it. */
const CATCHING = /\b(catch|async|packaged_task)\b/;

const RUNAWAY_HINT =
  'Look for macros or templates that expand without end, or a huge array with an initialiser';

const PASSED_LIMITS: Record<keyof Limits, string> = {
  steps: 'Compiling takes too long',
  timeMs: 'Compiling takes too long',
  memoryBytes: `Compiling needs more than ${COMPILER_LIMITS.memoryBytes / MIB} MiB of memory`,
  outputBytes: 'The compiler has too much to say',
  depth: 'The program nests too deeply for the compiler',
};

export interface Rejection {
  stderr: string;
  error: ProgramError;
  /** It is sound, but its static data could never fit. */
  isTooLarge: boolean;
}

export type Build = { compileMs: number; warnings: ProgramError[]; bytes: number } & (
  { executable: Executable } | { rejection: Rejection }
);

class Rejected extends Error {
  constructor(readonly rejection: Rejection) {
    super(rejection.error.message);
  }
}

function refusal(message: string, hint?: string): Rejected {
  const error = { message, ...NOWHERE, ...(hint && { hint }) };
  return new Rejected({ stderr: `error: ${errorText(error)}`, error, isTooLarge: false });
}

function tooLargeToLink(): Rejected {
  const hint = 'An array with an initialiser is stored whole. Leave it to be zeros, and fill it in main';
  return refusal(`The compiled program is larger than ${MAX_EXECUTABLE_BYTES / MIB} MiB`, hint);
}

class Compiler {
  /** All that the tools have said of the units that passed. */
  text = '';
  private stepsLeft = COMPILER_LIMITS.steps;
  private readonly texts: Map<string, string>;
  private readonly catches: boolean;

  constructor(
    private readonly host: Host,
    private readonly sources: Sources,
    private readonly options: readonly string[],
    private readonly prebuilt: { headers: Map<Unit, Files>; runtime: Files },
  ) {
    this.texts = new Map(sources.texts);
    this.catches = [...this.texts.values(), ...options].some((text) =>
      CATCHING.test(withoutCommentsOrLiterals(text)),
    );
  }

  build(dialect: Dialect): Executable {
    const optimised = this.sources.units.map((unit) => this.compile(unit));
    if (!optimised.some(hasMain)) throw refusal('The program has no main function');
    const { units, end } = placeLargeArrays(withOwnNames(optimised).map(withUsualMain), STACK_BYTES);
    if (end > MAX_MEMORY_BYTES) throw this.rejected('error: a global array is too large\n');
    const files = units.map((unit, index) => this.assemble(unit, index));
    const output = '.program';
    const args = linkCommand(
      files.map(([name]) => name),
      output,
      dialect,
      end,
      units.some(mayUseGnuFormats),
    );
    const linked = this.run({ args, files, prebuilt: this.prebuilt.runtime, output });
    try {
      return loadExecutable(linked);
    } catch (error) {
      if (error instanceof ModuleRefused)
        throw refusal(`The compiled program cannot be run: ${error.message}`);
      throw error;
    }
  }

  /** Gives its IR, whose bytes are read as Latin-1. */
  private compile(unit: Unit): string {
    const prebuilt = this.prebuilt.headers.get(unit) ?? [];
    const output = '.unit';
    const args = compileCommand({
      dialect: unit.dialect,
      file: unit.name,
      output,
      precompiledHeader: prebuilt[0]?.[0],
      catches: this.catches,
      givesIr: true,
    }).concat(flagsFor(this.options, unit.dialect));
    for (let round = 0; ; round++) {
      const files = [...this.texts].map(([name, text]) => [name, Buffer.from(text)] as const);
      const outcome = this.attempt({ args, files, prebuilt, output });
      if (typeof outcome !== 'string') return Buffer.from(outcome).toString('latin1');
      const mended =
        round < MAX_MENDING_ROUNDS ? mendAsGcc(this.texts, parseDiagnostics(outcome), unit.dialect) : [];
      if (mended.length === 0) throw this.rejected(outcome);
      for (const { file = '', line, column, message } of mended)
        this.text += `${file}:${line}:${column}: warning: ${message}\n`;
    }
  }

  private assemble(unit: string, index: number): Files[number] {
    const name = this.sources.units[index]?.name ?? '';
    const output = `.object${index}.${name.replace(/[^\w.]/g, '_').slice(-100)}.o`;
    const files: Files = [['.unit', Buffer.from(unit, 'latin1')]];
    return [output, this.run({ args: assembleCommand('.unit', output), files, prebuilt: [], output })];
  }

  private run(command: Command): Uint8Array {
    const outcome = this.attempt(command);
    if (typeof outcome === 'string') throw this.rejected(outcome);
    return outcome;
  }

  /** Gives the file that a tool wrote, or its text if it failed. */
  private attempt(command: Command): Uint8Array | string {
    const { ending, stderr, usage, report } = runTool(this.host, command, {
      ...COMPILER_LIMITS,
      steps: this.stepsLeft,
    });
    this.stepsLeft -= usage.steps;
    if (DISK_FULL.test(stderr) || (report?.length ?? 0) > MAX_EXECUTABLE_BYTES) throw tooLargeToLink();
    if (ending.kind !== 'exit') throw this.stopped(ending, tidyText(stderr));
    if (ending.code !== 0 || !report) return tidyText(stderr);
    this.text += tidyText(stderr);
    return report;
  }

  /** An error that came before the compiler was stopped is the better answer. */
  private stopped(ending: FinalEnding, text: string): Rejected {
    if (parseDiagnostics(text).some(({ severity, file }) => severity === 'error' && file))
      return this.rejected(text);
    if (ending.kind === 'limit') return refusal(PASSED_LIMITS[ending.limit], RUNAWAY_HINT);
    return /out of memory|bad_alloc|Allocation failed/i.test(text)
      ? refusal(PASSED_LIMITS.memoryBytes, RUNAWAY_HINT)
      : refusal('The compiler crashed on this program');
  }

  private rejected(stderr: string): Rejected {
    const error = firstError(this.sources, stderr);
    return new Rejected({ stderr, error, isTooLarge: TOO_LARGE.test(error.message) });
  }
}

function headerFor(
  { name, dialect }: Unit,
  { texts, mainName }: Sources,
  options: readonly string[],
): string | undefined {
  if (dialect === 'c' || !suitsPrecompiledHeaders(flagsFor(options, dialect))) return undefined;
  const included = leadingHeaders(texts.get(name === TEST_FILE ? mainName : name) ?? '');
  return PRECOMPILED_HEADERS.find((header) => included.includes(header) && !texts.has(header));
}

export function build(host: Host, sources: Sources, options: readonly string[] = []): Build {
  const dialect = sources.units.some((unit) => unit.dialect === 'c++') ? 'c++' : 'c';
  const headers = new Map<Unit, Files>();
  for (const unit of sources.units) {
    const header = headerFor(unit, sources, options);
    if (header) headers.set(unit, precompiledHeader(host, header));
  }
  const compiler = new Compiler(host, sources, options, { headers, runtime: runtimeObjects(host, dialect) });
  const stopwatch = new Stopwatch(host);
  let outcome: { executable: Executable } | { rejection: Rejection };
  try {
    outcome = { executable: compiler.build(dialect) };
  } catch (error) {
    if (!(error instanceof Rejected)) throw error;
    outcome = { rejection: error.rejection };
  }
  const warnings = warningsOf(sources, compiler.text);
  const bytes = 'executable' in outcome ? outcome.executable.bytes : outcome.rejection.stderr.length;
  return { ...outcome, warnings, bytes, compileMs: stopwatch.elapsedMs() };
}
