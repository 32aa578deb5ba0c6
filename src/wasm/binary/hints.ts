/** Custom sections that tell V8 how to compile a module. A V8 that ignores them is only slower. */
import { Section } from './format.js';
import { itemsOf } from './outline.js';
import type { Reader } from './reader.js';
import { name, unsigned, Writer } from './writer.js';

export const BRANCH_HINTS = 'metadata.code.branch_hint';

/** Compile it with the module, and with the optimising compiler as both its first and its last tier. */
const OPTIMISED_AT_ONCE = 0b10_10_10;
const AS_V8_LIKES = 0;

export class Hints {
  private readonly branches = new Writer();
  private functionsWithBranches = 0;
  private offsets: [offset: number, isLikely: boolean][] = [];
  private readonly tiers: number[] = [];

  /** `offset` is from the start of the locals of the function in hand. */
  branch(offset: number, isLikely: boolean): void {
    this.offsets.push([offset, isLikely]);
  }

  endFunction(index: number, isOptimisedAtOnce: boolean): void {
    this.tiers.push(isOptimisedAtOnce ? OPTIMISED_AT_ONCE : AS_V8_LIKES);
    if (this.offsets.length === 0) return;
    this.functionsWithBranches++;
    this.branches.addUnsigned(index);
    this.branches.addUnsigned(this.offsets.length);
    for (const [offset, isLikely] of this.offsets) {
      this.branches.addUnsigned(offset);
      this.branches.add([1, Number(isLikely)]);
    }
    this.offsets = [];
  }

  /** They belong between the function section and the code section. */
  writeTo(module: Writer): void {
    const count = unsigned(this.functionsWithBranches);
    module.addSection(Section.custom, name(BRANCH_HINTS), count, this.branches.bytes);
    if (this.tiers.includes(OPTIMISED_AT_ONCE))
      module.addSection(Section.custom, name('compilationHints'), unsigned(this.tiers.length), this.tiers);
  }
}

/** By function index: whether the branch at each offset is likely. V8 has not validated the section. */
export function readBranchHints(section: Uint8Array | undefined): Map<number, Map<number, boolean>> {
  const readHint = (reader: Reader): [number, boolean] => [reader.unsigned(), reader.take(2)[1] === 1];
  return new Map(
    itemsOf(section, (reader) => [reader.unsigned(), new Map(reader.list(() => readHint(reader)))]),
  );
}
