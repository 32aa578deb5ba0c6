import { BudgetSpent, type Program, type RunOptions } from '../run/program.js';
import { Replay } from '../run/replay.js';
import type { CheckResult, RunResult } from '../run/result.js';
import { normalizeText } from '../run/source-text.js';
import { Stopwatch } from '../run/stopwatch.js';
import { compile, type CompiledProgram } from './compiler/compile.js';
import { Fault } from './fault.js';
import type { FrontEnd } from './front-end.js';
import { interpret } from './interpreter.js';
import type { FunctionDefinition, Site } from './ir.js';
import { isStackOverflow, parse, type Parsed, rejectedRun } from './parse.js';
import { Resolver } from './resolver/resolver.js';
import { Input } from './runtime/input.js';
import { Machine } from './runtime/machine.js';

/** A program is compiled once it has been interpreted for about as long as compiling it would take. */
const WARM_UP_STEPS = 3000;
const WARM_UP_STEPS_PER_SITE = 100;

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

/** A parsed program, run by whichever tier suits it. */
export class EngineProgram implements Program {
  private readonly parsed: Parsed;
  private readonly sites: Site[];
  /** Unset until compiling has been tried. */
  private compiled: { tier: CompiledProgram | undefined } | undefined;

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
    const { frontEnd, sites } = this;
    const text = normalizeText(stdin);
    const replay = host.terminal && new Replay(host.terminal);
    const stopwatch = new Stopwatch(host);
    return (budget) => {
      const pieces = [text];
      const input = new Input(replay?.input(() => machine.flush()) ?? (() => pieces.pop() ?? null));
      const stream = replay?.output();
      const machine: Machine = new Machine({
        frontEnd,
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
