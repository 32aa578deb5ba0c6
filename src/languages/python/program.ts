import type { Host } from '../../run/host.js';
import { MIB } from '../../run/limits.js';
import { textOf } from '../../run/pack.js';
import type { Code, Program, RunOptions, RunOutcome } from '../../run/program.js';
import type { CheckResult } from '../../run/result.js';
import { CHECK_LIMITS, checkResultOf, ownWork, workingFiles } from '../../wasm/guest-language.js';
import { launch } from '../../wasm/launch.js';
import { STACK_RESERVE_BYTES } from '../../wasm/memory-meter.js';
import type { Process } from '../../wasm/process.js';
import {
  collect,
  parseReport,
  reportedError,
  reportedPlace,
  resultOf,
  type Verdict,
} from '../../wasm/result.js';
import { announceStack, CPYTHON, placeText, SMALL_STACK } from './interpreter.js';
import { libraryTree, pythonImage, WORKING_FOLDER } from './kit.js';

const MAX_REPORT_BYTES = MIB;

/** Above any depth that a run can have reached. */
const AMPLE_RECURSION = 2 ** 30;

type Report = ReturnType<typeof parseReport>;

/** The host's side of the conversation that `_paddock.py` describes. */
class Conversation {
  constructor(
    private readonly process: Process,
    private readonly driver: number,
  ) {}

  /** Runs each piece of the program that the driver hands over. The host calls it, so no frame of ours is above it. */
  hold(request: object): Report {
    const { guest } = this.process;
    const text = placeText(this.process, JSON.stringify(request));
    let reply = this.send(guest.call('PyUnicode_FromString', text));
    while (guest.call('PyCallable_Check', reply) !== 0) {
      const result = guest.call('PyObject_CallNoArgs', reply);
      const outcome =
        result === 0 ? guest.call('PyErr_GetRaisedException') : guest.addressOf('_Py_NoneStruct');
      const piece = reply;
      reply = this.send(outcome);
      // They hold the program's objects, which must be freed at its end.
      for (const object of [piece, result, outcome]) guest.call('Py_DecRef', object);
    }
    const json = guest.call('PyUnicode_AsUTF8', reply);
    return parseReport(textOf(this.process.memory.terminated(json, MAX_REPORT_BYTES)));
  }

  private send(message: number): number {
    const { process } = this;
    // The program's limit may leave the driver no room. It is put back before each piece.
    process.guest.call('Py_SetRecursionLimit', AMPLE_RECURSION);
    const reply = process.guest.call('PyObject_CallOneArg', this.driver, message);
    return (
      reply || process.stop({ kind: 'impossible', message: 'The program broke the interpreter that ran it' })
    );
  }
}

export class PythonProgram implements Program {
  private readonly files: [string, Uint8Array][];

  constructor(
    private readonly code: Code,
    private readonly fileName: string,
  ) {
    this.files = workingFiles(code, fileName);
  }

  check(host: Host): CheckResult {
    return checkResultOf(this.launch('check', ownWork(host, CHECK_LIMITS)));
  }

  run(options: RunOptions): RunOutcome {
    return this.launch('run', options);
  }

  private launch(action: 'check' | 'run', options: RunOptions): RunOutcome {
    const { fileName, files } = this;
    const { host, limits, args = [] } = options;
    const image = pythonImage(host);
    const talk = (process: Process, request: object): Report =>
      new Conversation(process, image.notes.driver).hold(request);
    let stack = SMALL_STACK;
    let report: Report | undefined;

    const salvage = (process: Process): Verdict['place'] => {
      // It may have been stopped inside a read or a write, which give up the interpreter's lock.
      process.guest.call('PyGILState_Ensure');
      announceStack(process, stack, STACK_RESERVE_BYTES / 2);
      process.guest.call('PyErr_Clear');
      return reportedPlace(talk(process, { action: 'salvage' }));
    };
    const finished = launch<Verdict>(
      {
        image,
        kind: CPYTHON,
        layout: { workingFolder: WORKING_FOLDER, files, mounts: { lib: libraryTree(host) } },
        args: [fileName, ...args],
        depth: 0,
        main: (process, largeStack) => {
          if (largeStack) announceStack(process, (stack = largeStack));
          const { testCode } = this.code;
          report = talk(process, {
            action,
            args: [fileName, ...args],
            depth: limits.depth,
            testCode,
            ...(host.terminal?.sleep && { isLive: true }),
            names: files.map(([name]) => name),
          });
          if (report.outOfMemory) process.stop({ kind: 'limit', limit: 'memoryBytes' });
          if (report.exitCode) process.stop({ kind: 'exit', code: Number(report.exitCode) });
        },
        conclude: (process) => ({
          error: reportedError(report?.error),
          isSyntaxError: report?.isSyntaxError === true,
          // With no report, it left by `os._exit`.
          endedEarly: report ? report.endedEarly === true : this.code.testCode !== undefined,
          place: report ? reportedPlace(report.error) : process.salvage(() => salvage(process)),
          collected: collect(process, options),
        }),
      },
      options,
    );
    return resultOf(finished, limits);
  }
}
