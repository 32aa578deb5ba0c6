/** Reads a function's instructions, and finds the places where the meter must come in. */
import { Bulk, Op } from '../binary/format.js';
import { skipBlockType, skipBulk, skipImmediates } from '../binary/immediates.js';
import type { Reader } from '../binary/reader.js';
import { MAX_INSTRUCTIONS_PER_STEP } from '../costs.js';
import type { Plan } from './plan.js';

export type SiteKind =
  | 'loopEntry'
  | 'loopHead'
  | 'longPath'
  | 'stackMove'
  | 'return'
  | 'catch'
  | 'throw'
  | 'likely'
  | 'unlikely'
  | 'access'
  | 'memorySize'
  | 'memoryGrow'
  | 'memoryCopy'
  | 'memoryFill'
  | 'memoryInit'
  | 'tableRange'
  | 'tableChange'
  | 'trampoline';

/** An open block. */
export interface Label {
  /** The longest path to its end from a step, over the branches seen so far. */
  distance: number;
  /** The distance at which its `else` or `catch` starts. */
  entryDistance: number;
  isLoop: boolean;
  /** Whether anything inside it, besides the head of a loop, reads or changes the fuel. */
  usesFuel: boolean;
}

/** The bytes from `start` to `end` are to be replaced. Where the two are equal, code is only added. */
export interface Site {
  kind: SiteKind;
  start: number;
  end: number;
  loop: Label | undefined;
}

function newLabel(entryDistance: number, isLoop: boolean): Label {
  return { distance: entryDistance, entryDistance, isLoop, usesFuel: false };
}

export class Survey {
  readonly sites: Site[] = [];
  hasCalls = false;
  hasLoops = false;
  hasCatches = false;
  private readonly labels: Label[] = [newLabel(0, false)];
  /** The most instructions that may have run since the last step. */
  private distance = 0;

  /** `reader` stands at the first instruction. Each global that is written is added to `writtenGlobals`. */
  constructor(
    private readonly reader: Reader,
    private readonly plan: Plan,
    private readonly writtenGlobals: Set<number>,
    hints?: ReadonlyMap<number, boolean>,
  ) {
    let previous = 0;
    while (this.labels.length > 0) {
      const start = reader.offset;
      if (++this.distance > MAX_INSTRUCTIONS_PER_STEP) {
        this.charging('longPath', start, start);
        this.distance = 0;
      }
      const isLikely = hints?.get(start);
      if (isLikely !== undefined)
        this.sites.push({ kind: isLikely ? 'likely' : 'unlikely', start, end: start, loop: undefined });
      const opcode = reader.byte();
      if (opcode <= Op.catchAll) this.control(opcode, start);
      else this.plain(opcode, start, previous);
      previous = opcode;
    }
  }

  private plain(opcode: number, start: number, previous: number): void {
    const { reader } = this;
    if (opcode === Op.bulk) return this.bulk(skipBulk(reader), start);
    if (opcode === Op.globalSet) {
      const index = reader.unsigned();
      this.writtenGlobals.add(index);
      // After an addition, a frame is being given back.
      if (index === this.plan.stackPointer && previous !== Op.i32Add)
        this.charging('stackMove', start, reader.offset);
      return;
    }
    skipImmediates(opcode, reader);
    if (opcode === Op.memoryGrow) this.charging('memoryGrow', start, reader.offset);
    else if (opcode === Op.memorySize) this.charging('memorySize', start, reader.offset);
    else if (opcode === Op.tableSet) this.charging('tableChange', start, start);
    else if (opcode >= Op.i32Load && opcode < Op.memorySize && this.plan.options.guardsNull)
      this.sites.push({ kind: 'access', start, end: reader.offset, loop: undefined });
  }

  private bulk(opcode: number, start: number): void {
    switch (opcode) {
      case Bulk.memoryCopy:
        return this.charging('memoryCopy', start, this.reader.offset);
      case Bulk.memoryFill:
        return this.charging('memoryFill', start, this.reader.offset);
      case Bulk.memoryInit:
        return this.charging('memoryInit', start, start);
      case Bulk.tableInit:
      case Bulk.tableCopy:
      case Bulk.tableGrow:
      case Bulk.tableFill:
        return this.charging('tableRange', start, start);
      case Bulk.dataDrop:
      case Bulk.elemDrop:
        return this.charging('tableChange', start, start);
    }
  }

  private control(opcode: number, start: number): void {
    const { reader } = this;
    switch (opcode) {
      case Op.block:
      case Op.if:
      case Op.try:
        skipBlockType(reader);
        return void this.labels.push(newLabel(this.distance, false));
      case Op.loop:
        return this.openLoop(start);
      case Op.else:
        this.branch(0);
        return void (this.distance = this.label(0).entryDistance);
      case Op.catch:
      case Op.catchAll:
        if (opcode === Op.catch) reader.unsigned();
        this.branch(0);
        this.hasCatches = true;
        this.distance = 0;
        return this.charging('catch', reader.offset, reader.offset);
      case Op.delegate:
        reader.unsigned();
        return this.close();
      case Op.end:
        return this.close();
      case Op.brIf:
        return this.branch(reader.unsigned());
      case Op.br:
      case Op.brTable:
        for (let left = opcode === Op.br ? 0 : reader.unsigned(); left >= 0; left--)
          this.branch(reader.unsigned());
        return void (this.distance = 0);
      case Op.return:
        this.sites.push({ kind: 'return', start, end: start, loop: undefined });
        return void (this.distance = 0);
      case Op.throw:
      case Op.rethrow:
        reader.unsigned();
        return this.charging('throw', start, start);
      case Op.call:
      case Op.callIndirect:
        return this.call(opcode, start);
      default:
        return skipImmediates(opcode, reader);
    }
  }

  private call(opcode: number, start: number): void {
    const index = this.reader.unsigned();
    this.hasCalls = true;
    this.label(0).usesFuel = true;
    if (opcode === Op.callIndirect) this.reader.unsigned();
    else if (index === this.plan.trampolineImport) this.charging('trampoline', start, this.reader.offset);
  }

  private openLoop(start: number): void {
    skipBlockType(this.reader);
    const head = this.reader.offset;
    const loop = newLabel(0, true);
    this.labels.push(loop);
    this.sites.push(
      { kind: 'loopEntry', start, end: start, loop },
      { kind: 'loopHead', start: head, end: head, loop },
    );
    this.hasLoops = true;
    this.distance = 0;
  }

  private close(): void {
    const { distance, usesFuel } = this.label(0);
    this.labels.pop();
    this.distance = Math.max(this.distance, distance);
    if (usesFuel && this.labels.length > 0) this.label(0).usesFuel = true;
  }

  private branch(depth: number): void {
    const target = this.label(depth);
    if (!target.isLoop) target.distance = Math.max(target.distance, this.distance);
  }

  private charging(kind: SiteKind, start: number, end: number): void {
    this.sites.push({ kind, start, end, loop: undefined });
    this.label(0).usesFuel = true;
  }

  private label(depth: number): Label {
    const label = this.labels[this.labels.length - 1 - depth];
    if (!label) throw new Error(`No label at depth ${depth}`);
    return label;
  }
}
