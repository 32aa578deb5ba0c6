import type { Host } from '../../run/host.js';
import { describeExcess } from '../../run/limit-wording.js';
import type { Code, Program, RunOptions, RunOutcome } from '../../run/program.js';
import { type CheckResult, MAX_MESSAGE_UNITS, MAX_NAME_UNITS, type ProgramError } from '../../run/result.js';
import { clip, withLineEnd } from '../../run/source-text.js';
import { PAGE_BYTES } from '../../wasm/binary/format.js';
import { openRoot } from '../../wasm/calls/wasi-paths.js';
import { workingFiles } from '../../wasm/guest-language.js';
import { type FinalEnding, type Finished, launch } from '../../wasm/launch.js';
import type { Process } from '../../wasm/process.js';
import { collect, errorText, NOWHERE, resultOf, type Verdict } from '../../wasm/result.js';
import { type Dialect, STACK_BYTES } from './commands.js';
import { type Build, build, type Rejection } from './compiler.js';
import { OWN_NAME_MARK, placeIn } from './diagnostics.js';
import { C_PROGRAM, type Executable } from './executable.js';
import { type Fault, faultOfTrap } from './faults.js';
import { type Sources, sourcesOf } from './sources.js';

/** The C library's own calls count as depth too, above the program and below it. */
const LIBRARY_DEPTH = 32;

function flush({ guest }: Process): void {
  guest.call('flush_output');
}

/** `_IOLBF` in the C library. */
const LINE_BUFFERED = 1;

function bufferByLine({ guest, memory }: Process): void {
  guest.call('setvbuf', memory.int32(guest.addressOf('stdout')), 0, LINE_BUFFERED, 0);
}

function start(process: Process): void {
  const { guest } = process;
  openRoot(process);
  try {
    guest.start();
    if (process.options.host.terminal?.sleep) bufferByLine(process);
    guest.call('_start');
  } catch (error) {
    if (error instanceof WebAssembly.Exception && guest.has('report_exception'))
      guest.call('report_exception');
    throw error;
  }
}

function notRun({ stderr, error }: Omit<Rejection, 'isTooLarge'>, status: RunOutcome['status']): RunOutcome {
  return { status, stdout: '', stderr, exitCode: 1, error, usage: { steps: 0, timeMs: 0, memoryBytes: 0 } };
}

function tooLarge({ limits }: RunOptions): RunOutcome {
  const { status, message } = describeExcess('memoryBytes', limits);
  const error = { message, ...NOWHERE, hint: 'Its global and static arrays alone are larger than that' };
  return notRun({ stderr: errorText(error), error }, status);
}

function warningsIn({ warnings }: Build): Pick<CheckResult, 'warnings'> {
  return warnings.length > 0 ? { warnings } : {};
}

export class CProgram implements Program {
  private readonly sources: Sources;
  private readonly files: [string, Uint8Array][];
  private built: Build | undefined;

  constructor(
    private readonly code: Code,
    fileName: string,
    dialect: Dialect,
  ) {
    this.sources = sourcesOf(code, fileName, dialect);
    this.files = workingFiles(code, fileName);
  }

  check(host: Host): CheckResult {
    const built = this.build(host);
    if ('executable' in built || built.rejection.isTooLarge)
      return { status: 'ok', stderr: '', error: null, ...warningsIn(built) };
    return {
      status: 'syntax_error',
      stderr: built.rejection.stderr,
      error: built.rejection.error,
      ...warningsIn(built),
    };
  }

  run(options: RunOptions): RunOutcome {
    const built = this.build(options.host);
    const outcome = this.outcomeOf(built, options);
    return { ...outcome, ...warningsIn(built), usage: { ...outcome.usage, compileMs: built.compileMs } };
  }

  private build(host: Host): Build {
    const { sources } = this;
    const { compilerOptions = [] } = this.code;
    const identity = [
      JSON.stringify([sources.mainName, sources.units, compilerOptions]),
      ...[...sources.texts].flat(),
    ];
    return (this.built ??= host.supplies.recent(identity, () => build(host, sources, compilerOptions)));
  }

  private outcomeOf(built: Build, options: RunOptions): RunOutcome {
    if ('rejection' in built)
      return built.rejection.isTooLarge ? tooLarge(options) : notRun(built.rejection, 'syntax_error');
    const { executable } = built;
    const { limits, args = [] } = options;
    if (executable.image.initialPages * PAGE_BYTES - STACK_BYTES > limits.memoryBytes)
      return tooLarge(options);
    const finished = launch<Verdict>(
      {
        image: executable.image,
        kind: C_PROGRAM,
        layout: { files: this.files },
        args: ['./main', ...args],
        depth: limits.depth + LIBRARY_DEPTH,
        main: start,
        flush,
        conclude: (process, ending) => {
          if (ending.kind !== 'exit' || ending.report) process.salvage(() => flush(process));
          // Returning from `main` with 0 is the one way out that makes no host call.
          const endedEarly = this.code.testCode !== undefined && process.wasStopped;
          return { endedEarly, collected: collect(process, options) };
        },
      },
      options,
    );
    return resultOf(this.worded(finished, executable), limits);
  }

  /** Makes a fault an exit, as a signal would. */
  private worded(finished: Finished<Verdict>, executable: Executable): Finished<Verdict> {
    const fault = faultAtEnd(finished.ending, executable);
    if (!fault) return finished;
    const { file, line = 0, column = 1, hint, exitCode } = fault;
    const place = placeIn(this.sources, { file, line, column });
    const error: ProgramError = {
      message: clip(fault.message, MAX_MESSAGE_UNITS),
      ...(place ?? NOWHERE),
      ...(hint && { hint }),
    };
    const where = place ? `${place.file ?? this.sources.mainName}:${place.line}: ` : '';
    const stderr = withLineEnd(finished.stderr) + where + errorText(error);
    return {
      ...finished,
      stderr,
      ending: { kind: 'exit', code: exitCode },
      report: { ...finished.report, error },
    };
  }
}

function faultAtEnd(ending: FinalEnding, { names }: Executable): Fault | undefined {
  if (ending.kind === 'exit')
    return ending.report === undefined ? undefined : (JSON.parse(ending.report) as Fault);
  if (ending.kind !== 'trap') return undefined;
  const fault = faultOfTrap(ending.message);
  const name = ending.frames
    .map((index) => names.get(index))
    .find((each) => each && !/^(std::|_start)/.test(each));
  const shown = name
    ?.replaceAll(OWN_NAME_MARK, '')
    .replace(/^(__original_main|__main_\w+|main\.own)$/, 'main')
    .replace(/^signature_mismatch:/, 'a call of ');
  return shown ? { ...fault, message: `${fault.message}, in ${clip(shown, MAX_NAME_UNITS)}` } : fault;
}
