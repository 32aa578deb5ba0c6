import type { RunOptions } from '../../run/program.js';
import {
  type Action,
  BROKEN_INTERPRETER,
  InterpretedProgram,
  WORKING_FOLDER,
} from '../../wasm/interpreted-program.js';
import { type Finished, type GuestKind, launch } from '../../wasm/launch.js';
import type { Process } from '../../wasm/process.js';
import { collect, parseReport, reportedError, type Verdict } from '../../wasm/result.js';
import { quickJsKind } from './interpreter.js';
import { javaScriptImage } from './kit.js';
import { QuickJs } from './quickjs.js';

/** The layer's own calls count as depth too, above the program and below it. */
const LAYER_DEPTH = 40;

let kind: GuestKind | undefined;

function seedRandom({ memory, random }: Process, state: number): void {
  // The generator must never be all zeros.
  memory.setInt32(state, random.next() | 1);
  memory.setInt32(state + 4, random.next());
}

export class JavaScriptProgram extends InterpretedProgram {
  protected launch(action: Action, options: RunOptions): Finished<Verdict> {
    const { fileName, files, code } = this;
    const { host, limits, args = [] } = options;
    const image = javaScriptImage(host);
    const { layer, randomState } = image.notes;
    return launch<Verdict>(
      {
        image,
        kind: (kind ??= quickJsKind(layer)),
        layout: { workingFolder: WORKING_FOLDER, files },
        args: [],
        depth: limits.depth + LAYER_DEPTH,
        main(process) {
          seedRandom(process, randomState);
          const js = new QuickJs(process);
          js.invoke(layer, action, JSON.stringify({ fileName, args, testCode: code.testCode }));
          // QuickJS lets nothing catch its internal errors, not even the layer.
          js.invoke(layer, 'fail', { handle: js.call('qjs_get_exception') });
          process.stop(BROKEN_INTERPRETER);
        },
        conclude(process, ending) {
          const report = parseReport((ending.kind === 'exit' && ending.report) || '');
          return {
            error: reportedError(report.error),
            isSyntaxError: report.isSyntaxError === true,
            endedEarly: report.endedEarly === true,
            collected: collect(process, options),
          };
        },
      },
      options,
    );
  }
}
