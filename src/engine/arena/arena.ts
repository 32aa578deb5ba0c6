import { PAGE_BYTES } from '../../wasm/binary/format.js';
import { assemble } from './assembly/module.js';
import { ARENA_BYTES } from './layout.js';
import { ask } from './routines/host.js';
import { ROUTINES } from './routines/index.js';

export type Answerer = (request: number, subject: number) => void;

/** The routines that the host calls. Each gives an address. */
interface Makers {
  allocate(bytes: number): number;
  newList(length: number): number;
  newSpool(length: number, capacity: number): number;
}

let routines: WebAssembly.Module | undefined;

/** A memory, and the routines that work on it. */
export class Arena {
  readonly bytes: Buffer;
  readonly makers: Makers;
  /** The most that any run has used. */
  usedBytes = 0;
  private readonly view: DataView;
  private readonly imports: Record<string, unknown>;
  private answer: Answerer | undefined;

  constructor() {
    // It never grows, so its views stay good. Only the pages that are used take memory.
    const memory = new WebAssembly.Memory({ initial: ARENA_BYTES / PAGE_BYTES });
    routines ??= new WebAssembly.Module(assemble({ ask }, ROUTINES));
    const answer: Answerer = (request, subject) => this.answer?.(request, subject);
    const { exports } = new WebAssembly.Instance(routines, { outer: { memory, ask: answer } });
    this.bytes = Buffer.from(memory.buffer);
    this.view = new DataView(memory.buffer);
    this.makers = exports as unknown as Makers;
    this.imports = { ...exports, memory };
  }

  word(address: number): number {
    return this.view.getInt32(address, true);
  }

  setWord(address: number, word: number): void {
    this.view.setInt32(address, word, true);
  }

  long(address: number): bigint {
    return this.view.getBigInt64(address, true);
  }

  setLong(address: number, long: bigint): void {
    this.view.setBigInt64(address, long, true);
  }

  increase(address: number, amount: number): void {
    this.setLong(address, this.long(address) + BigInt(amount));
  }

  wipe(start: number, end: number): void {
    this.bytes.fill(0, start, end);
    this.usedBytes = Math.max(this.usedBytes, end);
  }

  run(program: WebAssembly.Module, answer: Answerer): void {
    const { run } = new WebAssembly.Instance(program, { outer: this.imports }).exports as { run: () => void };
    this.answer = answer;
    try {
      run();
    } finally {
      this.answer = undefined;
    }
  }
}
