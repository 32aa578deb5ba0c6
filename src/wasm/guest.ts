import { GuestMemory } from './guest-memory.js';
import { EXPORT_PREFIX } from './metering/plan.js';

type Counter = WebAssembly.Global;

/** The exports of an instance of a metered module. */
export class Guest {
  readonly memory: GuestMemory;
  readonly fuel: Counter;
  readonly depthLeft: Counter;
  readonly stackFloor: Counter;
  /** The size of its memory as the guest sees it. */
  readonly pages: Counter;
  readonly stackPointer: Counter | undefined;
  /** Every global that the module's own code writes. */
  readonly state: WebAssembly.Global<number | bigint>[];

  constructor(readonly exports: Record<string, unknown>) {
    const added = (name: string): unknown => exports[EXPORT_PREFIX + name];
    this.memory = new GuestMemory(added('memory') as WebAssembly.Memory);
    this.fuel = added('fuel') as Counter;
    this.depthLeft = added('depthLeft') as Counter;
    this.stackFloor = added('stackFloor') as Counter;
    this.pages = added('pages') as Counter;
    this.stackPointer = added('stackPointer') as Counter | undefined;
    this.state = Object.keys(exports)
      .filter((name) => name.startsWith(`${EXPORT_PREFIX}state.`))
      .map((name) => exports[name] as WebAssembly.Global<number | bigint>);
  }

  has(name: string): boolean {
    return typeof this.exports[name] === 'function';
  }

  call(name: string, ...args: (number | bigint)[]): number {
    return (this.exports[name] as (...args: (number | bigint)[]) => number)(...args);
  }

  /** Where a C variable is, in a module that exports its symbols. */
  addressOf(name: string): number {
    return (this.exports[name] as Counter).value;
  }

  /** Runs the start function, which metering holds back, if there is one. */
  start(): void {
    if (this.has(`${EXPORT_PREFIX}start`)) this.call(`${EXPORT_PREFIX}start`);
  }

  /** WebAssembly can catch what JavaScript throws, but not a trap. */
  trap(): never {
    this.call(`${EXPORT_PREFIX}trap`);
    throw new Error('The trap returned');
  }
}
