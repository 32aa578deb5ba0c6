import { textOf } from '../../run/pack.js';
import type { RunOptions } from '../../run/program.js';
import {
  type Action,
  BROKEN_INTERPRETER,
  InterpretedProgram,
  WORKING_FOLDER,
} from '../../wasm/interpreted-program.js';
import { type Finished, launch } from '../../wasm/launch.js';
import { STACK_RESERVE_BYTES } from '../../wasm/memory-meter.js';
import type { Process } from '../../wasm/process.js';
import { collect, parseReport, reportedError, reportedPlace, type Verdict } from '../../wasm/result.js';
import { announceStack, CPYTHON, placeText, SMALL_STACK } from './interpreter.js';
import { libraryTree, pythonImage } from './kit.js';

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
    // It holds an error's whole message, which may quote all of the input.
    return parseReport(textOf(this.process.memory.terminated(json)));
  }

  private send(message: number): number {
    const { process } = this;
    // The program's limit may leave the driver no room. It is put back before each piece.
    process.guest.call('Py_SetRecursionLimit', AMPLE_RECURSION);
    const reply = process.guest.call('PyObject_CallOneArg', this.driver, message);
    return reply || process.stop(BROKEN_INTERPRETER);
  }
}

export class PythonProgram extends InterpretedProgram {
  protected launch(action: Action, options: RunOptions): Finished<Verdict> {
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
    return launch<Verdict>(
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
  }
}
