/** Custom sections that tell V8 how to compile a module. A V8 that ignores them is only slower. */
import { Section } from '../binary/format.js';
import { name, unsigned, Writer } from '../binary/writer.js';

/** After a branch's offset: a hint of one byte, which says "seldom taken". */
const UNLIKELY = [1, 0];

/** Compile it with the module, and with the optimising compiler as both its first and its last tier. */
const OPTIMISED_AT_ONCE = 0b10_10_10;
const AS_V8_LIKES = 0;

export class Hints {
  private readonly branches = new Writer();
  private functionsWithBranches = 0;
  private offsets: number[] = [];
  private readonly tiers: number[] = [];

  /** `offset` is from the start of the locals of the function in hand. */
  unlikely(offset: number): void {
    this.offsets.push(offset);
  }

  endFunction(index: number, isOptimisedAtOnce: boolean): void {
    this.tiers.push(isOptimisedAtOnce ? OPTIMISED_AT_ONCE : AS_V8_LIKES);
    if (this.offsets.length === 0) return;
    this.functionsWithBranches++;
    this.branches.addUnsigned(index);
    this.branches.addUnsigned(this.offsets.length);
    for (const offset of this.offsets) {
      this.branches.addUnsigned(offset);
      this.branches.add(UNLIKELY);
    }
    this.offsets = [];
  }

  /** They belong between the function section and the code section. */
  writeTo(module: Writer): void {
    const count = unsigned(this.functionsWithBranches);
    module.addSection(Section.custom, name('metadata.code.branch_hint'), count, this.branches.bytes);
    if (this.tiers.includes(OPTIMISED_AT_ONCE))
      module.addSection(Section.custom, name('compilationHints'), unsigned(this.tiers.length), this.tiers);
  }
}
