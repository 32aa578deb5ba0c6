/**
 * A program and an interactor, talking. Only one runs at a time, and each runs until it needs the other's output,
 * so who ended first never depends on the machine.
 */
import type { Host, Terminal } from '../run/host.js';
import type { Code, Program, RunOptions, RunOutcome } from '../run/program.js';
import { normalizeText } from '../run/source-text.js';
import type { Launch } from './model.js';
import { ACCEPTED } from './protocols/icpc.js';

/** A program whose test is decided may poll this often, which is some million steps, to end by itself. */
const GRACE_PULSES = 16;

export interface InteractorRun {
  language: string;
  code: Code;
  launch: Launch;
  /** For a program in a teaching language, which cannot be given part of a line. */
  givesWholeLines: boolean;
}

/** What the interactor wrote before it needed more input, or ended. */
export interface Turn {
  output: string;
  outcome?: RunOutcome;
}

/** Runs an interactor beside the program, which needs a stack of its own. Both calls block until its turn is over. */
export interface Partner {
  start(run: InteractorRun): Turn;
  /** Null is the end of its input. */
  resume(input: string | null): Turn;
}

export interface Interaction {
  /** Absent if each waited for the other. */
  interactor: RunOutcome | undefined;
  /** It ended on what the program had written, and never met the end of its input. */
  endedFirst: boolean;
}

/** It has no `interaction` if the program did not compile. */
export type InteractiveOutcome = RunOutcome & { interaction?: Interaction };

class Dismissed extends Error {}

export class Conversation {
  private stdout = '';
  private forInteractor = '';
  private forProgram = '';
  private hasStarted = false;
  private ending: RunOutcome | undefined;
  private isDeadlocked = false;
  private pulsesSinceDecided = 0;

  constructor(
    private readonly partner: Partner,
    private readonly interactor: InteractorRun,
  ) {}

  hold(program: Program, options: RunOptions): InteractiveOutcome {
    const outcome = { ...this.outcomeOf(program, options), stdout: this.stdout };
    if (outcome.status === 'syntax_error') return outcome;
    if (this.isDeadlocked) return { ...outcome, interaction: { interactor: undefined, endedFirst: false } };
    this.handOver();
    const endedFirst = this.ending !== undefined;
    while (!this.ending) this.note(this.partner.resume(null));
    return { ...outcome, interaction: { interactor: this.ending, endedFirst } };
  }

  private outcomeOf(program: Program, { host, ...options }: RunOptions): RunOutcome {
    const terminal: Terminal = { read: () => this.read(), write: (text) => this.write(text), isPipe: true };
    try {
      return program.run({ ...options, host: { ...host, terminal, pulse: () => this.pulse(host) } });
    } catch (error) {
      if (!(error instanceof Dismissed)) throw error;
      const usage = { steps: 0, timeMs: 0, memoryBytes: 0 };
      return { status: 'time_limit', stdout: '', stderr: '', exitCode: 1, error: null, usage };
    }
  }

  private write(text: string): void {
    this.stdout += text;
    if (!this.ending) this.forInteractor += text;
  }

  private read(): string | null {
    this.handOver();
    const isWhole = !this.interactor.givesWholeLines || this.ending !== undefined;
    const end = isWhole ? this.forProgram.length : this.forProgram.lastIndexOf('\n') + 1;
    const text = this.forProgram.slice(0, end);
    this.forProgram = this.forProgram.slice(end);
    if (text !== '') return this.interactor.givesWholeLines ? normalizeText(text) : text;
    // For good: over real pipes, it would never get past this read.
    this.isDeadlocked ||= !this.ending;
    return null;
  }

  /** Many a program loops for ever once its input has ended, which would only hold up its verdict. */
  private pulse(host: Host): void {
    host.pulse();
    const isDecided = this.isDeadlocked || (this.ending !== undefined && this.ending.exitCode !== ACCEPTED);
    if (isDecided && ++this.pulsesSinceDecided > GRACE_PULSES) throw new Dismissed();
  }

  /** Lets the interactor run until it has read all that the program has written. */
  private handOver(): void {
    if (!this.hasStarted) this.note(this.partner.start(this.interactor));
    this.hasStarted = true;
    if (!this.ending && this.forInteractor !== '') this.note(this.partner.resume(this.forInteractor));
    this.forInteractor = '';
  }

  private note({ output, outcome }: Turn): void {
    this.forProgram += output;
    this.ending = outcome;
  }
}
