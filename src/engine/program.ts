import { BudgetSpent, type Program, type RunOptions } from '../run/program.js';
import { Replay } from '../run/replay.js';
import type { CheckResult, RunResult } from '../run/result.js';
import { normalizeText } from '../run/source-text.js';
import { Stopwatch } from '../run/stopwatch.js';
import { type ArenaProgram, arenaProgram } from './arena/arena-program.js';
import { compile, type CompiledProgram } from './compiler/compile.js';
import type { FrontEnd } from './front-end.js';
import { interpret } from './interpreter.js';
import type { FunctionDefinition, Site } from './ir.js';
import { isStackOverflow, parse, type Parsed, rejectedRun } from './parse.js';
import { Resolver } from './resolver/resolver.js';
import { Input } from './runtime/input.js';
import { type Ending, Machine, type MachineOptions, runToEnd } from './runtime/machine.js';

/** A program is compiled once it has been interpreted for about as long as compiling it would take. */
function warmUpSteps(sites: number): number {
  // The code of a huge program outlives the young heap, which makes each site dearer.
  return 3000 + 100 * sites + 300 * Math.max(sites - 30_000, 0);
}

/** A run starts again at most this often because others' memory was taken for its own. */
const MAX_RETRIALS = 2;

/** Of the memory limit. Past it, long lists are ordinary arrays. */
const TABLE_SHARE = 1 / 2;

/** What differs each time that a run starts again. */
interface Start {
  stopwatch: Stopwatch;
  mayUseArena: boolean;
  newMachine: (budget: number, calls?: Int32Array) => Machine;
}

/** A parsed program, run by whichever tier suits it. */
export class EngineProgram implements Program {
  private readonly parsed: Parsed;
  private readonly sites: Site[];
  /** Each is unset until compiling for it has been tried. */
  private compiled: { tier: CompiledProgram | undefined } | undefined;
  private inArena: { tier: ArenaProgram | undefined } | undefined;

  constructor(
    private readonly frontEnd: FrontEnd,
    source: string,
  ) {
    const text = normalizeText(source);
    const resolver = new Resolver(frontEnd, text, false);
    this.parsed = parse(frontEnd, resolver, text, false);
    this.sites = resolver.sites;
  }

  check(): CheckResult {
    if (this.parsed.main) return { status: 'ok', stderr: '', error: null, ...this.warnings };
    return { status: 'syntax_error', ...this.parsed.rejection };
  }

  run(options: RunOptions): RunResult {
    if (!this.parsed.main) return rejectedRun(this.parsed.rejection);
    const { frontEnd, sites } = this;
    const { limits, host } = options;
    const newStreams = streamMaker(options);
    let { baselineBytes } = host.heap;
    let maxTableBytes = limits.memoryBytes * TABLE_SHARE;
    // A short attempt would gain too little to pay for the arena's compiling and memory.
    let mayUseArena = options.mode !== 'compiler' && (options.budget ?? Infinity) === Infinity;
    for (let retrials = 0; ;) {
      const stopwatch = new Stopwatch(host);
      const newMachine: Start['newMachine'] = (budget, calls) => {
        const streams = newStreams(() => made.flush());
        const made: Machine = new Machine({
          frontEnd,
          sites,
          limits,
          host,
          stopwatch,
          budget,
          calls,
          baselineBytes,
          maxTableBytes,
          ...streams,
        });
        return made;
      };
      const ending = this.runInBestTier(this.parsed.main, options, { stopwatch, mayUseArena, newMachine });
      // Each new start has a new clock, so having tried the arena costs no program its verdict.
      mayUseArena = false;
      if (!ending) continue;
      const { machine, fault } = ending;
      // Tables count for more than they are, so only a run without them can be refused memory.
      if (fault?.status === 'memory_limit' && machine.offHeapBytes > 0) {
        maxTableBytes = 0;
        continue;
      }
      const corrected = retrials++ < MAX_RETRIALS ? machine.memory.correctedBaseline() : undefined;
      if (corrected === undefined) return { ...machine.result(fault), ...this.warnings };
      baselineBytes = corrected;
    }
  }

  private get warnings(): Pick<RunResult, 'warnings'> {
    const { parsed } = this;
    return parsed.main && parsed.warnings.length > 0 ? { warnings: parsed.warnings } : {};
  }

  /** Each tier starts from the beginning, but they share one clock. Undefined if the arena gave up. */
  private runInBestTier(
    main: FunctionDefinition,
    options: RunOptions,
    { stopwatch, mayUseArena, newMachine }: Start,
  ): Ending | undefined {
    const { mode, budget = Infinity } = options;
    const interpreted = (steps: number): Ending =>
      runToEnd(newMachine(steps), (machine) => interpret(machine, main));

    const warmUp = warmUpSteps(this.sites.length);
    if (mode === 'interpreter' || (mode === 'auto' && budget <= warmUp)) return interpreted(budget);
    if (mode === 'auto' && !this.compiled && !this.inArena) {
      try {
        return interpreted(warmUp);
      } catch (error) {
        if (!(error instanceof BudgetSpent)) throw error;
      }
    }
    if (mayUseArena) {
      this.inArena ??= { tier: arenaProgram(main, this.frontEnd.kernels, stopwatch) };
      if (this.inArena.tier) return this.inArena.tier(options.limits, (calls) => newMachine(budget, calls));
    }
    return this.runCompiled(main, newMachine(budget)) ?? interpreted(budget);
  }

  /** Undefined if the host lacks the means: the interpreter needs neither generated code nor a deep stack. */
  private runCompiled(main: FunctionDefinition, machine: Machine): Ending | undefined {
    this.compiled ??= { tier: compile(main) };
    try {
      return this.compiled.tier && runToEnd(machine, this.compiled.tier);
    } catch (error) {
      if (isStackOverflow(error)) return undefined;
      throw error;
    }
  }
}

/** Gives each attempt at a run its input from the start, and a place for output that no one sees twice. */
function streamMaker({
  stdin,
  host,
}: RunOptions): (flush: () => void) => Pick<MachineOptions, 'input' | 'stream'> {
  if (host.terminal) {
    const replay = new Replay(host.terminal);
    return (flush) => ({ input: new Input(replay.input(flush)), stream: replay.output() });
  }
  const text = normalizeText(stdin);
  return () => {
    const pieces = [text];
    return { input: new Input(() => pieces.pop() ?? null) };
  };
}
