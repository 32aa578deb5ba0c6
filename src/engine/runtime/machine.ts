import type { Host } from '../../run/host.js';
import { MAX_TRACE_ENTRIES, type RunResult } from '../../run/result.js';
import { diagnose } from '../diagnostics.js';
import { Fault, limitFault } from '../fault.js';
import type { FrontEnd } from '../front-end.js';
import { CALLER_SITE, type Site } from '../ir.js';
import { Builtin, type Guard } from '../operation.js';
import { unpacked } from '../values/table.js';
import { Closure, type Value } from '../values/value.js';
import { depthOf, emptyCallStack } from './call-stack.js';
import type { Input } from './input.js';
import { Meter, type MeterOptions } from './meter.js';
import { Output } from './output.js';

export interface MachineOptions extends MeterOptions {
  frontEnd: FrontEnd;
  sites: Site[];
  input: Input;
  /** A call stack of the tier's own. */
  calls?: Int32Array | undefined;
  /** Takes the output as it comes, in place of the result. */
  stream?: ((text: string) => void) | undefined;
}

/** The state of one attempt at a run, and the behaviour that all tiers share. */
export class Machine extends Meter {
  readonly input: Input;
  readonly output: Output;
  readonly calls: Int32Array;
  private readonly frontEnd: FrontEnd;
  private readonly sites: Site[];
  private readonly host: Host;
  private readonly stream: MachineOptions['stream'];

  constructor(options: MachineOptions) {
    super(options);
    this.input = options.input;
    this.output = new Output(options.limits);
    this.calls = options.calls ?? emptyCallStack(options.limits.depth);
    this.frontEnd = options.frontEnd;
    this.sites = options.sites;
    this.host = options.host;
    this.stream = options.stream;
  }

  fail(site: number, fault: Fault): never {
    this.site = site === CALLER_SITE ? this.leaveCall() : site;
    throw fault;
  }

  reject(site: number, guard: Guard, value: Value): never {
    this.fail(site, guard.fault(unpacked(value)));
  }

  tooDeep(site: number): never {
    this.fail(site, limitFault('depth', this.limits));
  }

  /** Calls anything but a closure that takes this many arguments: a built-in runs, and the rest fail. */
  callOther(site: number, callee: Value, name: string | undefined, given: Value[]): Value {
    this.site = site;
    const args = given.map(unpacked);
    const { wording } = this.frontEnd;
    if (callee instanceof Closure) throw wording.wrongArgumentCount(callee.definition, args.length);
    if (!(callee instanceof Builtin)) throw wording.notCallable(unpacked(callee), name);
    if (callee.operations.any) return callee.operations.any.apply(this, args, null, null);
    const operation = callee.operations[args.length];
    if (!operation) throw wording.wrongArgumentCount(callee, args.length);
    return operation.apply(this, args[0] ?? null, args[1] ?? null, args[2] ?? null);
  }

  flush(): void {
    this.stream?.(this.output.drain());
  }

  override checkTime(): void {
    this.flush();
    super.checkTime();
  }

  /** `ending` is what stopped the program, if anything did. */
  result(ending?: Fault): RunResult {
    this.flush();
    const stdout = this.output.text();
    const usage = this.usage();
    // Time may have run out since the last poll.
    const isLate = usage.timeMs > this.limits.timeMs && ending?.kind !== 'limit';
    const fault = isLate ? limitFault('timeMs', this.limits) : ending;
    if (!fault) return { status: 'ok', stdout, stderr: '', exitCode: 0, error: null, usage };
    const depth = depthOf(this.calls);
    const innermost = [...this.calls.subarray(Math.max(depth - MAX_TRACE_ENTRIES, 0), depth)].reverse();
    const callers = innermost.map((site) => this.siteAt(site));
    const { error, stderr } = diagnose(this.frontEnd, fault, this.siteAt(this.site), callers);
    return { status: fault.status, stdout, stderr, exitCode: 1, error, usage };
  }

  protected beforeLongOperation(): void {
    this.host.beforeLongOperation?.(this.result(limitFault('timeMs', this.limits)));
  }

  private leaveCall(): number {
    const top = depthOf(this.calls) - 1;
    const site = this.calls[top] ?? 1;
    this.calls[top] = 0;
    return site;
  }

  private siteAt(index: number): Site {
    const site = this.sites[index];
    if (!site) throw new Error(`No site ${index}`);
    return site;
  }
}

export interface Ending {
  machine: Machine;
  fault: Fault | undefined;
}

/** Runs a tier to its end, which is the program's fault if it has one. */
export function runToEnd(machine: Machine, tier: (machine: Machine) => void): Ending {
  try {
    tier(machine);
    return { machine, fault: undefined };
  } catch (error) {
    if (error instanceof Fault) return { machine, fault: error };
    throw error;
  }
}
