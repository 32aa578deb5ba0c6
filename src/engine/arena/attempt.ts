import { KIB, type Limits } from '../../run/limits.js';
import { Fault } from '../fault.js';
import type { Machine } from '../runtime/machine.js';
import { overlaps, typeOf } from '../values/types.js';
import type { Value } from '../values/value.js';
import { Allowance, GaveUp, Toll } from './allowance.js';
import type { Arena } from './arena.js';
import type { ArenaCode } from './compiler/compile.js';
import { Crossing } from './crossing.js';
import { Footprint } from './footprint.js';
import {
  aligned,
  ARENA_BYTES,
  OUTPUT_BYTES,
  OUTPUT_START,
  Register,
  Request,
  VALUE_BYTES,
} from './layout.js';
import { isAscii } from './native-forms.js';

const NEWLINE = '\n'.charCodeAt(0);

/** Room is granted this much at a time, so that a run that fills memory in few steps still looks at the clock. */
const GRANT_BYTES = 256 * KIB;

/** The host's side of one run. The machine is up to date only while a request is answered. */
export class Attempt {
  readonly machine: Machine;
  private readonly foreign: Value[];
  private readonly allowance = new Allowance();
  /** Where the room for values starts, and where it must end. */
  private readonly start: number;
  private readonly end: number;
  private deepest = 0;

  constructor(
    private readonly arena: Arena,
    private readonly code: ArenaCode,
    limits: Limits,
    newMachine: (calls: Int32Array) => Machine,
  ) {
    const { staticsEnd, foreignConstants } = code.tables;
    const calls = new Int32Array(arena.bytes.buffer, staticsEnd, limits.depth + 1);
    this.machine = newMachine(calls);
    this.foreign = [...foreignConstants.items];
    this.start = staticsEnd + aligned(calls.byteLength);
    this.end = Math.min(this.start + limits.memoryBytes, ARENA_BYTES);
  }

  /** Throws the program's `Fault`, or `GaveUp`. Only the other tiers may refuse a program memory. */
  run(module: WebAssembly.Module): void {
    try {
      this.layOut();
      this.arena.run(module, (request, subject) => {
        if (request === Request.makeRoom) return this.makeRoom();
        this.takeOver();
        this.answer(request, subject);
        this.handOver();
      });
      this.arena.setWord(Register.depth, 0);
      this.takeOver();
    } catch (error) {
      throw error instanceof Fault && error.status === 'memory_limit'
        ? new GaveUp('it may need too much memory')
        : error;
    } finally {
      this.wipe();
    }
  }

  private layOut(): void {
    const { arena, machine, start } = this;
    arena.setWord(Register.calls, machine.calls.byteOffset);
    arena.setWord(Register.maxDepth, machine.limits.depth);
    arena.setWord(Register.top, start);
    arena.setWord(Register.end, start);
    arena.setWord(Register.outputAt, OUTPUT_START);
    for (const { address, bytes } of this.code.tables.literals) arena.bytes.set(bytes, address);
    this.handOver();
  }

  /** So that not even a fault of ours could show a run's values to the next, whose registers also start at zero. */
  private wipe(): void {
    const { arena } = this;
    arena.wipe(this.start, arena.word(Register.end));
    arena.wipe(0, this.code.tables.staticsEnd);
  }

  private makeRoom(): void {
    const top = this.arena.word(Register.top);
    if (top > this.end) throw new GaveUp('the arena is full');
    try {
      this.machine.checkTime();
    } catch (error) {
      this.takeOver();
      throw error;
    }
    this.arena.setWord(Register.end, Math.min(top + GRANT_BYTES, this.end));
  }

  private takeOver(): void {
    const { arena, machine } = this;
    const fuel = arena.word(Register.fuel);
    const depth = arena.word(Register.depth);
    this.allowance.earn(machine.fuel - fuel);
    this.deepest = Math.max(this.deepest, depth);
    machine.fuel = fuel;
    machine.site = Math.max(arena.word(Register.site), 1);
    machine.calls[depth] = 0;
    machine.offHeapBytes = this.footprint();
    machine.admit(machine.offHeapBytes);
    const outputAt = arena.word(Register.outputAt);
    if (outputAt > OUTPUT_START) machine.output.write(arena.bytes.toString('latin1', OUTPUT_START, outputAt));
    arena.setWord(Register.outputAt, OUTPUT_START);
  }

  private handOver(): void {
    const { arena, machine } = this;
    arena.setWord(Register.fuel, machine.fuel);
    arena.setWord(Register.outputEnd, OUTPUT_START + Math.min(OUTPUT_BYTES, machine.output.room));
  }

  private footprint(): number {
    const { arena } = this;
    const { first, each } = this.code.frames;
    const places = (arena.word(Register.top) - this.start) / VALUE_BYTES;
    const boxes = Math.min(Number(arena.long(Register.boxedStores)), places);
    return (
      Number(arena.long(Register.footprint)) + boxes * Footprint.boxedInteger + first + this.deepest * each
    );
  }

  private answer(request: number, subject: number): void {
    const { machine } = this;
    const { faults } = this.code.tables;
    const site = this.arena.word(Register.site);
    switch (request) {
      case Request.poll:
        return machine.poll(site);
      case Request.apply:
        return this.apply(subject);
      case Request.guard:
        return this.guard(subject, site);
      case Request.fail:
        return machine.fail(site, faults.at(subject)());
      case Request.tooDeep:
        return machine.tooDeep(site);
      case Request.readMore:
        return this.readMore();
      default:
        throw new Error(`No request ${request}`);
    }
  }

  private newCrossing(): Crossing {
    this.allowance.spend(Toll.request);
    return new Crossing(this.arena, this.foreign, this.allowance);
  }

  private apply(index: number): void {
    const crossing = this.newCrossing();
    const operand = (position: number): Value => crossing.read(Register.operands + position * VALUE_BYTES);
    const [a, b, c] = [operand(0), operand(1), operand(2)];
    let result;
    try {
      result = this.code.tables.operations.at(index).apply(this.machine, a, b, c);
    } catch (error) {
      throw error instanceof TypeError ? new GaveUp('the host cannot change a list') : error;
    }
    crossing.noteReadings();
    crossing.write(Register.operands, result);
  }

  private guard(index: number, site: number): void {
    const guard = this.code.tables.guards.at(index);
    const value = this.newCrossing().read(Register.operands);
    if (!overlaps(typeOf(value), guard.accepts)) this.machine.reject(site, guard, value);
  }

  private readMore(): void {
    const { arena } = this;
    const piece = this.machine.input.readPiece();
    if (piece === null) return;
    if (!isAscii(piece)) throw new GaveUp('its input is not ASCII');
    const start = arena.makers.allocate(piece.length + 1);
    const end = start + arena.bytes.write(piece, start, 'latin1');
    arena.bytes[end] = NEWLINE;
    arena.setWord(Register.inputAt, start);
    arena.setWord(Register.inputEnd, end);
    arena.increase(Register.footprint, piece.length);
  }
}
