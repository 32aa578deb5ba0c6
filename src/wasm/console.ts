import type { RunOptions } from '../run/program.js';
import { Replay } from '../run/replay.js';
import type { VirtualClock } from './clock.js';
import { PipedInput } from './files/streams.js';
import type { Process, ProcessOptions } from './process.js';

/** A run's way to a person or to another program, if it has one. It outlasts the run's attempts. */
export class Console {
  private readonly replay: Replay | undefined;
  private readonly errorReplay: Replay | undefined;
  /** How long each read took, so that a later attempt's clocks agree with the first's. */
  private readonly readMs: number[] = [];
  private sleepsDone = 0;

  constructor(private readonly options: RunOptions) {
    const { terminal } = options.host;
    this.replay = terminal && new Replay(terminal);
    this.errorReplay =
      terminal?.writeError && new Replay({ ...terminal, write: (text) => terminal.writeError?.(text) });
  }

  /** For one attempt. */
  stdin(beforeWaiting: () => void, clock: () => VirtualClock): ProcessOptions['stdin'] {
    const { stdin, host } = this.options;
    if (!this.replay) return Buffer.from(stdin);
    if (host.terminal?.isInputFile) {
      const next = this.replay.input(() => undefined);
      const pieces: Buffer[] = [];
      for (let piece = next(); piece !== null; piece = next()) pieces.push(Buffer.from(piece));
      return Buffer.concat(pieces);
    }
    const next = this.replay.input(beforeWaiting);
    if (!host.terminal?.sleep) return new PipedInput(next);
    let reads = 0;
    return new PipedInput(() => {
      const startedAt = performance.now();
      const piece = next();
      if (piece !== null) clock().advanceMs((this.readMs[reads++] ??= performance.now() - startedAt));
      return piece;
    });
  }

  /** For one attempt, which does not wait again where an earlier one has. Undefined unless the run is live. */
  sleeper(beforeWaiting: () => void): ProcessOptions['onSleep'] {
    const { terminal } = this.options.host;
    if (!terminal?.sleep) return undefined;
    let sleeps = 0;
    return (ms) => {
      if (++sleeps <= this.sleepsDone) return;
      this.sleepsDone = sleeps;
      beforeWaiting();
      terminal.sleep?.(ms);
    };
  }

  /** For one attempt: shows what has been written since the last call, which is then no part of the result. */
  display(): (process: Process, isLast: boolean) => void {
    const [output, errors] = [this.replay?.output(), this.errorReplay?.output()];
    return ({ stdout, stderr }, isLast) => {
      output?.(stdout.takeText(isLast));
      errors?.(stderr.takeText(isLast));
    };
  }
}
