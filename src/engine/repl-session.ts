import type { Host, Terminal } from '../run/host.js';
import type { Limits } from '../run/limits.js';
import type { EntryResult, Session } from '../run/program.js';
import { normalizeText } from '../run/source-text.js';
import { Stopwatch } from '../run/stopwatch.js';
import type { FrontEnd } from './front-end.js';
import { type Environment, interpret } from './interpreter.js';
import { parse, rejectedRun } from './parse.js';
import { Resolver } from './resolver/resolver.js';
import { Input } from './runtime/input.js';
import { Machine, runToEnd } from './runtime/machine.js';
import { liveBytes } from './runtime/memory-watch.js';

/** Runs entries one after another in one outermost scope. They cannot start again, so all are interpreted. */
export class ReplSession implements Session {
  private readonly resolver: Resolver;
  private readonly input: Input;
  private readonly baselineBytes: number;
  private outermost: Environment | undefined;
  private machine: Machine | undefined;

  constructor(
    private readonly frontEnd: FrontEnd,
    private readonly limits: Limits,
    private readonly host: Host & { terminal: Terminal },
  ) {
    this.baselineBytes = liveBytes(host.heap);
    this.resolver = new Resolver(frontEnd, '', true);
    this.input = new Input(() => {
      this.machine?.flush();
      return host.terminal.read();
    });
  }

  enter(source: string): EntryResult {
    const { frontEnd, limits, host, input, resolver } = this;
    const parsed = parse(frontEnd, resolver, normalizeText(source), true);
    if (!parsed.main) return { ...rejectedRun(parsed.rejection), incomplete: parsed.incomplete };
    const { main } = parsed;
    this.outermost ??= main.body.scope && { scope: main.body.scope, cells: [], parent: undefined };
    this.machine = new Machine({
      frontEnd,
      limits,
      host,
      input,
      sites: resolver.sites,
      stopwatch: new Stopwatch(host),
      budget: Infinity,
      baselineBytes: this.baselineBytes,
      stream: (text) => host.terminal.write(text),
    });
    const { fault } = runToEnd(this.machine, (machine) => interpret(machine, main, this.outermost));
    return { ...this.machine.result(fault), incomplete: false };
  }
}
