import { type Environment, interpret } from './interpreter.js';
import type { Language } from './language.js';
import type { Limits } from './limits.js';
import { parse, rejectedRun } from './parse.js';
import { finish } from './program.js';
import { Resolver } from './resolver/resolver.js';
import type { RunResult } from './result.js';
import type { Host, Terminal } from './runtime/host.js';
import { Input } from './runtime/input.js';
import { Machine } from './runtime/machine.js';
import { Stopwatch } from './runtime/stopwatch.js';
import { normalizeText } from './source-text.js';

export interface EntryResult extends RunResult {
  /** The entry is a syntax error only because it has not ended yet. */
  incomplete: boolean;
}

/** Runs entries one after another in one outermost scope. They cannot start again, so all are interpreted. */
export class ReplSession {
  private readonly resolver: Resolver;
  private readonly input: Input;
  private outermost: Environment | undefined;
  private machine: Machine | undefined;

  constructor(
    private readonly language: Language,
    private readonly limits: Limits,
    private readonly host: Host & { terminal: Terminal },
  ) {
    this.resolver = new Resolver(language, '', true);
    this.input = new Input(() => {
      this.machine?.flush();
      return host.terminal.read();
    });
  }

  enter(source: string): EntryResult {
    const { language, limits, host, input, resolver } = this;
    const parsed = parse(language, resolver, normalizeText(source), true);
    if (!parsed.main) return { ...rejectedRun(parsed.rejection), incomplete: parsed.incomplete };
    const { main } = parsed;
    this.outermost ??= main.body.scope && { scope: main.body.scope, cells: [], parent: undefined };
    this.machine = new Machine({
      language,
      limits,
      host,
      input,
      sites: resolver.sites,
      stopwatch: new Stopwatch(host),
      budget: Infinity,
      stream: (text) => host.terminal.write(text),
    });
    return {
      ...finish(this.machine, (machine) => interpret(machine, main, this.outermost)),
      incomplete: false,
    };
  }
}
