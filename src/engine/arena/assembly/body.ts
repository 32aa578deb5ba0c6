import { Op } from '../../../wasm/binary/format.js';
import { fillIn, unsigned } from '../../../wasm/binary/writer.js';
import { type Code, type Encoder, type Func, type Label, typeCode } from './code.js';

/** An index that is filled in later takes this many bytes, of seven bits each. */
const INDEX_BYTES = 3;

/** A function's bytes. Its callees get their indexes later, since imports come first and are not yet known. */
export class Body implements Encoder {
  readonly calls: [offset: number, callee: Func][] = [];
  readonly branches: [offset: number, isLikely: boolean][] = [];
  private readonly bytes: number[] = [];
  private readonly levels = new Map<Label, number>();
  private level = 0;

  constructor(func: Func) {
    const { locals, body } = func.define();
    this.write([unsigned(locals.length), locals.map((bits) => [1, typeCode(bits)]), body, Op.end]);
  }

  write(code: Code): void {
    if (typeof code === 'number') this.bytes.push(code);
    else if (typeof code === 'function') code(this);
    else for (let index = 0; index < code.length; index++) this.write(code[index] ?? []);
  }

  within(label: Label | undefined, code: Code): void {
    this.level++;
    if (label) this.levels.set(label, this.level);
    this.write(code);
    this.level--;
  }

  writeDepthOf(label: Label): void {
    const level = this.levels.get(label);
    if (level === undefined) throw new Error('A branch is outside its block');
    this.write(unsigned(this.level - level));
  }

  writeIndexOf(func: Func): void {
    this.calls.push([this.bytes.length, func]);
    for (let count = 0; count < INDEX_BYTES; count++) this.bytes.push(0);
  }

  hint(isLikely: boolean): void {
    this.branches.push([this.bytes.length, isLikely]);
  }

  linked(indexOf: (func: Func) => number): number[] {
    for (const [offset, callee] of this.calls) fillIn(this.bytes, offset, INDEX_BYTES, indexOf(callee));
    return this.bytes;
  }
}
