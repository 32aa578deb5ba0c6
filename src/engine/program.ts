import { compile, type CompiledProgram } from './compiler/compile.js';
import { Fault } from './fault.js';
import { interpret } from './interpreter.js';
import type { FunctionDefinition, Site } from './ir.js';
import type { Language } from './language.js';
import type { Limits } from './limits.js';
import { isStackOverflow, parse, type Parsed, rejectedRun } from './parse.js';
import { Resolver } from './resolver/resolver.js';
import type { CheckResult, RunResult } from './result.js';
import type { Host } from './runtime/host.js';
import { Input } from './runtime/input.js';
import { Machine } from './runtime/machine.js';
import { BudgetSpent } from './runtime/meter.js';
import { Replay } from './runtime/replay.js';
import { Stopwatch } from './runtime/stopwatch.js';
import { normalizeText } from './source-text.js';

export const ENGINE_MODES = ['auto', 'interpreter', 'compiler'] as const;
export type EngineMode = (typeof ENGINE_MODES)[number];

/** A program is compiled once it has been interpreted for about as long as compiling it would take. */
const WARM_UP_STEPS = 3000;
const WARM_UP_STEPS_PER_SITE = 100;

export interface RunOptions {
  /** Ignored if the host has a terminal. */
  stdin: string;
  limits: Limits;
  host: Host;
  mode: EngineMode;
  /** The run throws `BudgetSpent` if it needs more steps than this. */
  budget?: number;
}

/** Runs a tier to its end or to the program's fault. */
export function finish(machine: Machine, tier: (machine: Machine) => void): RunResult {
  try {
    tier(machine);
    return machine.result();
  } catch (error) {
    if (error instanceof Fault) return machine.result(error);
    throw error;
  }
}

/** A parsed program. It can be run any number of times, and no run affects another. */
export class Program {
  private readonly parsed: Parsed;
  private readonly sites: Site[];
  /** Unset until compiling has been tried. */
  private compiled: { tier: CompiledProgram | undefined } | undefined;

  constructor(
    private readonly language: Language,
    source: string,
  ) {
    const text = normalizeText(source);
    const resolver = new Resolver(language, text, false);
    this.parsed = parse(language, resolver, text, false);
    this.sites = resolver.sites;
  }

  check(): CheckResult {
    if (this.parsed.main) return { status: 'ok', stderr: '', error: null };
    return { status: 'syntax_error', ...this.parsed.rejection };
  }

  run(options: RunOptions): RunResult {
    if (!this.parsed.main) return rejectedRun(this.parsed.rejection);
    const { main } = this.parsed;
    const { mode, budget = Infinity } = options;
    const newMachine = this.machineMaker(options);
    const interpreted = (steps: number): RunResult =>
      finish(newMachine(steps), (machine) => interpret(machine, main));

    const warmUp = WARM_UP_STEPS + WARM_UP_STEPS_PER_SITE * this.sites.length;
    if (mode === 'interpreter' || (mode === 'auto' && budget <= warmUp)) return interpreted(budget);
    if (mode === 'auto' && !this.compiled) {
      try {
        return interpreted(warmUp);
      } catch (error) {
        if (!(error instanceof BudgetSpent)) throw error;
      }
    }
    return this.runCompiled(main, () => newMachine(budget)) ?? interpreted(budget);
  }

  /** Undefined if the host lacks the means: the interpreter needs neither generated code nor a deep stack. */
  private runCompiled(main: FunctionDefinition, newMachine: () => Machine): RunResult | undefined {
    this.compiled ??= { tier: compile(main) };
    try {
      return this.compiled.tier && finish(newMachine(), this.compiled.tier);
    } catch (error) {
      if (isStackOverflow(error)) return undefined;
      throw error;
    }
  }

  /** Each attempt at a run starts from the beginning, but they share one clock. */
  private machineMaker({ stdin, limits, host }: RunOptions): (budget: number) => Machine {
    const { language, sites } = this;
    const text = normalizeText(stdin);
    const replay = host.terminal && new Replay(host.terminal);
    const stopwatch = new Stopwatch(host);
    return (budget) => {
      const pieces = [text];
      const input = new Input(replay?.input(() => machine.flush()) ?? (() => pieces.pop() ?? null));
      const stream = replay?.output();
      const machine: Machine = new Machine({
        language,
        sites,
        limits,
        host,
        stopwatch,
        budget,
        input,
        stream,
      });
      return machine;
    };
  }
}
